join = Press <#ffd866>{ $key }</> or <#ffd866>{ $other }</> to join
keys = WASD and { $key }, the arrows and { $other }, or a gamepad
purse = <sprite coin> { $count }

keeper = Keeper
greeting = Visitors! The last ones went after the <sprite coin> <#ffd866>hoard in the cistern</>, and the slimes have been well fed since.
offer = Will you take a <sprite tonic> <#f08a80>tonic</> for the road?
accept = Yes, please
refuse = No need
given = It is in your bag. Open that with <#ffd866>{ $key }</>.
refused = That is what the last ones said.
advice = The next gate wants something heavy on its plate.

bag = Bag
tonic = Heals you both
coins = { $count ->
    [0] Not a coin
    [one] One coin
   *[other] { $count } coins
}

sign = Sign the Keeper's book
ending = <#ffd866>{ $name }</> found the hoard, and { $count ->
    [0] not a coin
    [one] one coin
   *[other] { $count } coins
} besides. Again?
