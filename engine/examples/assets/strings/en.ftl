found = You found { $count ->
    [one] <#ffd866>one piece</>
   *[other] <#ffd866>{ $count } pieces</>
} of salvage <sprite salvage/spin>. Press <#78c8f0>{ $key }</> for another language.
