found = Znaleziono { $count ->
    [one] <#ffd866>jedną sztukę</>
    [few] <#ffd866>{ $count } sztuki</>
   *[many] <#ffd866>{ $count } sztuk</>
} złomu <sprite salvage/spin>. Naciśnij <#78c8f0>{ $key }</>, aby zmienić język.
