
## Inside a level

docks = The Docks
docks-motto = Nobody came to meet the boat.
pumps = The Pumps
pumps-motto = The water here does as it is told.
gardens = The Gardens
gardens-motto = Something has kept on growing.
abyss = The Abyss
abyss-motto = No light, and no way but down.
shaft = The Shaft
shaft-motto = The lift is out of order.
ito = Ito
tape = Ito's log
dredger = Dredger
boiler = Boiler
pruner = Pruner
warden = Warden
take-the-core = Take the core
secret = A secret!
plate = Hull plate
red-key = Red key
green-key = Green key
blue-key = Blue key
needs-red = Needs the red key
needs-green = Needs the green key
needs-blue = Needs the blue key
harpoon = Harpoon
cutter = Cutter
scatter = Scatter gun
seeker = Seeker
armour = Armour
armour-about = two more hits
magnet = Magnet
magnet-about = salvage comes to you
coil = Coil
coil-about = the gun fires faster
barb = Barb
barb-about = the harpoon hurts
fins = Fins
fins-about = swim faster
workbench = Workbench
purse = <sprite hud/salvage> { $count }     [{ $back }] Leave
map-hint = Steer to look around     [{ $map }] Close
use-prompt = { "[" }{ $up }]
ito-rescued = You harpooned me.

## The title and its menus

byline = A game on the mode13 engine
continue = Continue
new-game = New game
levels = Levels
options = Options
quit = Quit
demo-key = DEMO - Press any key
demo-button = DEMO - Press any button
saved = ✓ Saved

replace-question = New game?
replace-text = Your saved game ({ $level }) will be replaced. Times and medals are kept.
replace-yes = Start again
cancel = Cancel

sea-state = Sea state
sea-state-text = You can change it later, in the options.
calm = Calm
calm-hint = More health, slower chases, and pits do no harm.
choppy = Choppy
choppy-hint = The sea as it was meant to be.
stormy = Stormy
stormy-hint = Less health, faster chases, and no sympathy.

difficulty = Difficulty
difficulty-hint = Calm is the easiest, and stormy the hardest.
shake = Screen shake
shake-hint = Blows shake the picture.
flashes = Flashes
flashes-hint = Hits flash white, and a hurt robot blinks.
more-options = More...
more-options-hint = Language, sound, picture and controls.

## Prompts

choose = Choose
back = Back
next = Next
skip = Skip
go = Go
go-on = Go on
race = Race
faster = Hold to hurry
# `$label` is a key's English name, and `$id` the same as it ends a `mode13-key-` line.
key-name = { $id ->
    [unbound] No key
   *[other] { $label }
}

## Cards, records and the tally

card-level = LEVEL { $number }
card-race = RACE: LEVEL { $number }
card-times = Par { $par }     Best { $best }
card-old-time = On the old course: { $time }
depth = { $metres } m
par = Par
best = Best
old-course = Old course
best-score = Best score { $score }
not-reached = You have not been this far.
cleared = CLEARED
salvage = Salvage
secrets = Secrets
enemies = Enemies
time = Time
score = Score
praise-all = ★ All
praise-best = ★ Best
medal-time = Within par
medal-secrets = All secrets
medal-unbroken = Unbroken

## The pause menu

paused = Paused
resume = Resume
to-beacon = Back to the beacon
restart = Restart the level
restart-question = Restart?
restart-text = What you found in this level goes back where it was.
quit-to-title = Quit to the title
quit-race = Give up the race
quit-question = Quit?
quit-saved-text = You will lose what you did since the game was last saved.
quit-unsaved-text = This game is not saved.
quit-race-text = This run will not count.
controls = Controls
control-left = Run left
control-right = Run right
control-up = Climb, aim, use
control-down = Dive
control-jump = Jump
control-fire = Fire
control-harpoon = Harpoon (hold)
control-map = Map

## The opening. Each line of a message is one speech.

opening-coast = Tethys Station once lit the whole coast. For 212 days it has not answered.
opening-warden = Its guard submarine, the Warden, has carried the power core into the trench. The company would like it back.
opening-dive = No diver will go. You are a salvage robot, so nobody asked.
opening-hello = Hello? Is that a boat? Please be a boat.
opening-ito =
    Dr Ito, engineering. All of engineering. I am shut in on Deck 9, off the main lift shaft.
    You don't talk. Good. The last thing I talked to was the kettle, and we have fallen out.
    They sent you for the core, I expect, and not for me. Well. Come down anyway.

## The four endings

ending-alone = The Warden came up with the morning tide, and you came up on the Warden.
ending-together = The Warden came up with the morning tide. It had two passengers, and one of them complained.
ending-sky = So that's the sky. I remembered it smaller.

ending-job = A job done
ending-job-ito = Ito here. Still Deck 9. The door is holding, thank you for asking. Is it nice out?
ending-job-after =
    The company has its core, and asks no questions. Tonight the coast has its lights again. They flicker.
    Somebody should go back down for Ito. They will ask for a volunteer.

ending-word = On the record
ending-word-tape = The core is cracked. I told the company twice, and then I told the Warden. The Warden listened.
ending-word-after =
    You play all seven logs on the harbour's channel. By noon the core is on ice, and the company is not taking calls.
    Everyone now agrees that Ito was right. Somebody should go down and tell her.

ending-rescue = Two came up
ending-rescue-ito = Tell them to keep that thing cold. No, I can't prove why. I wrote it all down, and it is all still down there.
ending-rescue-after =
    The company thanks Dr Ito for her service, and bills her for 212 nights.
    Tonight the coast has its lights again. She buys candles.

ending-truth = The whole truth
ending-truth-ito =
    You found all seven? Then you know. It was cracked, they knew, and I sent it down where the cold would keep it.
    And you fetched it back. No, that's good. Now it's evidence.
ending-truth-after =
    The inquiry takes 212 days. The core goes back to the trench, and the company goes under.
    Ito opens a repair shop on a hill. She has one employee, who was asked.

## The credits

credit-robot = The robot
credit-robot-by = Did its own stunts
credit-warden = The Warden
credit-warden-by = Did as it was told
credit-company = The company
credit-company-by = Could not be reached for comment
credit-making = Code, art, music and words
credit-making-by = Made by a model
credit-engine = Engine
credit-engine-by = mode13
your-dive = Your dive
logs-found = Ito's logs
wrecks = Times wrecked
the-end = The end
which-ending = Ending { $number } of 4: { $name }
thanks = Thank you for playing. Score { $score }
thanks-best = { thanks }  { praise-best }

## What is said in the docks. Each line of a call or a log fills one box.

docks-hello =
    Is that thing on? This is Ito, chief engineer. Also the only engineer. I am on Deck 9.
    Our core is at the bottom of the trench. No diver will go. You are a salvage robot, so nobody asked.
    There is a harpoon in that shed. The door is crates. Shoot them; I will do the paperwork.
docks-office =
    The way down is under this office, behind two gates. Each has a plug, stored for convenience.
    One is at the top of the crane. The other is east, in the hulk. Any order. I am not going anywhere.
docks-crane =
    That is the crane's gate open. Go back along the jib. I am told that the view is excellent.
docks-shadow =
    You saw that? That is the Warden, our guard submarine. It carried off the core 212 days ago.
    Why? Machines get ideas. No offence. Keep swimming.
docks-dredger =
    The hatch is past the Dredger. It has had nothing to lift since spring, and you look like cargo.
    When its grab sticks, harpoon the ring under the cab. Pull it down, then shoot.
docks-done =
    That crane cost more than both of us. Well done. Down the hatch, and mind the pumps.
docks-sign-jump = Jump with <#fff3a8>[{ $jump }]</>, and hold it to go higher. Fire with <#fff3a8>[{ $fire }]</>.
docks-sign-swing = HOLD <#fff3a8>[{ $harpoon }]</> to swing from a ring. Let go to fly on. The harpoon aims itself.
docks-sign-throw = Harpoon a ring from the water with <#fff3a8>[{ $harpoon }]</>, and it throws you out.
docks-sign-drag = Cargo does not break. Stand back, and drag it out with <#fff3a8>[{ $harpoon }]</>.
docks-sign-porter = Porters accept no complaints from the front. Harpoon first, then fire.
docks-sign-plug = To open the gate, pull the plug with <#fff3a8>[{ $harpoon }]</>.
docks-sign-chain = Ring to ring: let go on the way up, then hold <#fff3a8>[{ $harpoon }]</> again.
docks-sign-office = Upstairs: the crane. East: the hulk. Downstairs: two gates. <#fff3a8>[{ $map }]</> shows the map.
docks-sign-reel = On the line, <#fff3a8>[{ $up }]</> reels you in, and <#fff3a8>[{ $jump }]</> jumps off.
docks-sign-step = Do not drag cargo down. Do not use it as a step.
docks-sign-store = This gate's plug is in stock. See the far end of the store, behind the cargo.
docks-sign-perch = One person to a platform. If it is taken, harpoon the occupant.
docks-sign-fork = Staff go over. Anything dropped goes under. Both arrive.
log-1 =
    Ito, day one. There is a crack in the core. A hairline; you would have to be looking for it.
    I was looking for it. That is the job.
    Head office has replied already. They suggest that I paint over it. They have sent a colour.

## What is said in the pumps. Each line of a call or a log fills one box.

pumps-hello =
    The pump house. It used to cool the core. For 212 days it has been cooling nothing, flat out.
    Blue water is for swimming. Orange water is for tea.
pumps-hub =
    The way down is under your feet, and boiling. The drain plug is overhead, behind two gates.
    One opens with the cold main, to the west, and one with the hot, to the east. Either first.
    It was designed for two people. There was a meeting about it.
pumps-shadow =
    My gauge says that something forty tonnes heavy just went through that tank.
    It is only doing its rounds. It is very conscientious. I would rather not go into it.
pumps-drained =
    There it goes. I have wanted to pull that for eleven years.
    Take the ladder down through the deck. Mind the rungs, they will be warm.
pumps-boiler =
    That is the Boiler. Nobody told it to stop, and now it takes the idea personally.
    Pull all three plugs and its fire door drops. Then shoot. That is not in the manual. I wrote the manual.
pumps-done =
    Listen to that. Nothing. I may sleep tonight.
    The gardens are next. They have not been weeded.

pumps-sign-valve = Turn valves with <#fff3a8>[{ $up }]</>. Do not stand in the tank while it fills.
pumps-sign-rail = Rail service. Wait for the ring, hold <#fff3a8>[{ $harpoon }]</>, and keep holding.
pumps-sign-hot = Orange water scalds. Days since the last accident: 212.
pumps-sign-timed = This plug pops back in, to save water. Pull it with <#fff3a8>[{ $harpoon }]</>, then hurry.
pumps-sign-cold-main = West: the cold main. Bring a towel.
pumps-sign-hot-main = East: the hot main. Bring nothing that melts.
pumps-sign-winch = No swimming against the current. Winch from ring to ring with <#fff3a8>[{ $harpoon }]</>.
pumps-sign-tank = The plug for this gate is at the bottom of the tank, for your convenience.
pumps-sign-step = The step was removed in a review. Staff may drag cargo here with <#fff3a8>[{ $harpoon }]</>.
pumps-sign-flume = The plug reverses the flow for ten seconds. This is not a ride.
pumps-sign-tide = Walkway floods every few seconds. If caught out, hang from a ring and look busy.
pumps-sign-far = This plug opens the far gate for ten seconds. No running.
pumps-sign-fork = To the Boiler: up for the dry way, down for the wet. Neither is recommended.
pumps-sign-tow = Tow line. Catch the ring as it comes by, hold <#fff3a8>[{ $harpoon }]</>, and think of something else.
pumps-sign-kettle = Wait for the water to fall, pull the plug, then run. In that order, please.
pumps-sign-reel = Going up? On the line, reel in with <#fff3a8>[{ $up }]</>, then jump off with <#fff3a8>[{ $jump }]</>.

log-2 =
    Ito, day 19. The core runs hot. Every pump is at full, and the water comes back angrier than it left.
    I asked head office for more pumps. They sent a new gauge. It goes higher.
log-3 =
    Ito, day 40. The crew went up this morning, all thirty-one. Somebody has to stay and mind the core.
    We drew straws. I was holding the straws. Okafor has a baby coming, so I held them carefully.

## What is said in the gardens. Each line of a call or a log fills one box.

gardens-hello =
    Hydroponics. I planted forty lettuces here. Then the heating got enthusiastic.
    If something looks at you, it is not a lettuce.
gardens-hub =
    The Palm House. The way on is at the bottom, behind two gates: one wants air, the other water.
    The fans are east and the cistern is west. Either order. The plants have waited seven months.
gardens-water =
    That is the first drink they have had since spring. I can hear the pipes from here.
    You will be wondering why it is so warm, with the core gone. Do go on wondering.
gardens-cutter =
    My shed. Take the cutter: it goes through cracked stone, and most arguments.
    Leave the mug. It has a culture of its own by now.
gardens-pruner =
    The hatch is past the long lawn. So is the off switch for the Pruner. The Pruner is at this end.
    It trims whatever is taller than grass. I have looked up your height.
    You cannot shoot it. Run, cut what is in the way, and pull every plug you see.
gardens-done =
    Six years I asked them to move that switch.
    Below you is the trench. If the Warden says anything about me... no. It does not talk. Go on.
log-4 =
    Day 41. The gardens love the heat. I have tomatoes the size of my head, and nobody to show.
    The only cold place left is the trench. And only one thing here can carry four tonnes that deep.
    I have had an idea. I dislike it very much. I shall go and weed until it goes away.

gardens-sign-snapper = DO NOT FEED. Snappers are only tender while open. Tease one, step back, and fire.
gardens-sign-drifter = Drifters bear your weight, briefly. Hold <#fff3a8>[{ $harpoon }]</> to swing. Do not shoot them, or linger.
gardens-sign-roads = PALM HOUSE. Visitors by the high road. Staff by the ladder.
gardens-sign-west = WEST: paddies, reservoir, cistern. The water is turned on at the far end.
gardens-sign-east = EAST: pollination. The fans' plug is at the top of the chimney. Hold on to your hat.
gardens-sign-gates = These gates need AIR (up the draught, then east) and WATER (west).
gardens-sign-timer = This plug opens the cistern's gate for ten seconds. Staff are reminded not to run.
gardens-sign-valve = CISTERN. Turn the valve with <#fff3a8>[{ $up }]</>. Do not stand in the cistern.
gardens-sign-cargo = The orchard's steps were cut from the budget. Pull down the box with <#fff3a8>[{ $harpoon }]</>.
gardens-sign-gust = A fan that stops will start again. Wait for the wind, then jump.
gardens-sign-boom = Ride the sprinkler. Reel in with <#fff3a8>[{ $up }]</> to keep your feet.
gardens-sign-thorns = This draught ends in thorns. Get off early, to the right.
gardens-sign-up = Rockfall overhead. Hold <#fff3a8>[{ $up }]</> and fire.
gardens-sign-freight = FREIGHT LINE. Rockfall ahead and above. The lift has not been told. Keep firing.
gardens-sign-back = Up the ladder and through the floor: the Palm House and its workbench.
gardens-sign-fork = Over the thorns, or under them. Complaints have been received about both.
gardens-sign-pruner = LONG LAWN, below. Keep off the grass. We mean it kindly.
gardens-sign-key = The orchard's key is kept in the treetops, where the staff cannot lose it. Take the draught.

## What is said in the abyss. Each line of a call or a log fills one box.

abyss-hello =
    Two thousand metres. The lift ends here, and so did the lighting budget.
    The core is at the bottom of the trench. So is the Warden. Try to want only one of them.
abyss-glimpse =
    That was it. It saw you, and it didn't turn round.
    It won't, until you get near the core. It is very good at following orders.
abyss-camp =
    The survey camp. The trench is right under you, behind two doors.
    Red key to the west, past the thorns. Blue key to the east, under water. I hid them rather well.
    I mean that somebody did.
abyss-trench =
    You have both keys. I had hoped, a little, that you wouldn't manage.
    The Warden never stole anything. I told it to take the core. I'll explain if we both live.
abyss-warden =
    I told it to let nobody near. I was tired, and I left out "until further notice".
    Tug its lure and it gags: shoot down its throat. When it inhales, hold on to a ring.
    It has done nothing wrong. Be quick about it.

abyss-sign-lantern = Lantern pods light up when touched or shot. They are not paid for this either.
abyss-sign-urchin = Shots bounce off urchins. Hook one with <#fff3a8>[{ $harpoon }]</> first, then shoot.
abyss-sign-angler = We fitted six rings in this sump. If you count more, trust your radar.
abyss-sign-current = No swimming. Winch from ring to ring, and hold <#fff3a8>[{ $harpoon }]</> to rest.
abyss-sign-mine = Shoot mines from afar. They set each other off, and eels never read signs.
abyss-sign-camp = Red key: west, on foot. Blue key: dive, then east. Trench: straight down.
abyss-sign-cistern = Cistern. The key is on the top shelf, far side. The inlet plug is at the very bottom.
abyss-sign-sluice = The valve opens the sluice, under water in the east wall. Turn it with <#fff3a8>[{ $up }]</>.
abyss-sign-bell = Let the first ring throw you, then hook the next in mid-air.
abyss-sign-whirl = Two plugs open the eye of the whirlpool. If you miss one, it comes round again.
abyss-sign-drain = This valve opens the way out, at the bottom of the west wall.
abyss-sign-dash = This plug holds the far gate for eight seconds. Swimmers take twelve.
abyss-sign-fork = Above: thorns. Below: eels. Both ways lead to the same regret.
abyss-sign-cargo = Expedition 3 blocked its own hatch. Cargo can be dragged with <#fff3a8>[{ $harpoon }]</>.
abyss-sign-kettle = Water temperature at last survey: 2 degrees.
abyss-sign-picket = Live fences ahead. Hold on to a ring, and let go when the arc dies.

log-5 =
    Day 61. I have ordered the Warden to take the core down to the trench, where it is cold.
    It is to let nobody near. It asked whether that includes me. I said especially me.
    Then the lights went out. So that worked.
log-6 =
    Day 140. Head office knew about the crack. It is in the purchase order, under "discount".
    They want their core back. No diver will go, so they will send something that cannot refuse.
    If that is you: I'm sorry. I would have asked.

## What is said in the shaft. Each line of a call or a log fills one box.

shaft-hello =
    You have it. I can tell, because every gauge I own has just gone red.
    The core has been cooking that trench for 212 days, and you have opened the door.
    The lift shaft is ahead. Go up. When the water starts to steam, go up faster.
shaft-gardens =
    That bulkhead will hold it. Well. It will make it look for another way.
    The shaft is sealed over you, so cut through the nursery. The key is by the pond.
shaft-pumps =
    The freight lift has two locks: ballast on the left, the flue on the right. Any order.
    I designed that. It was meant to keep people from leaving in a hurry.
shaft-nine =
    Deck 9. The way out is on your right.
    I am on your left, behind live cables, a flooded canteen and some of my own best work.
    Nobody's orders mention me. I checked. Go right.
shaft-wrong-way = That is your left. I knew I should have looked at your compass.
shaft-stranded =
    Oh. You are smaller than you sound.
    The floor went an hour ago, and I don't jump. Have you a plank? A rope? Why are you aiming?
shaft-aboard =
    Through the belt, too. That was my good belt.
    Nobody told you to come, did they? No. Well.
    I'll hold the core, you do the climbing. That plug opens the chute.
shaft-alone =
    Good. That is the sensible way. I have a door, a kettle and most of a biscuit.
    Past the luggage the water will cut off the way back. I mention it only as an engineer.
shaft-dive =
    The stairs are gone. That leaves the standpipe: down, along, and out like a cork.
    I can hold my breath for forty seconds. Thirty, if I'm annoyed.
shaft-last-word =
    The standpipe is the last of it: down, along, and out like a cork.
    The radio won't reach past the roof. My door is holding. Have a look at the sky for me.
shaft-sky =
    So that's still there.
    Don't say anything. I know you don't. Keep it up.
shaft-sign-sluice = LIFT PIT. The plug opens this gate. It also opens the sluice. Do not linger.
shaft-sign-gardens = DECK 30, NURSERY. Left: orchard and pond. Right: staff with a green key.
shaft-sign-fork = Dry way over, wet way under. Whatever staff have dropped is in the wet one.
shaft-sign-cargo = Step missing. Stand by the wall and fetch one with <#fff3a8>[{ $harpoon }]</>.
shaft-sign-ballast = DECK 18. Left, and down the ladder: ballast valve (lock 1).
shaft-sign-flue = DECK 18. Right, past the damper: flue plug (lock 2).
shaft-sign-freight = FREIGHT LIFT. Lock 1: fill the ballast tank. Lock 2: pull the flue plug.
shaft-sign-order = This lift terminates here. We apologise for the remaining 90 metres.
shaft-sign-nine = Left: DECK 9. Danger of death. Staff on this deck: <#fff3a8>1</>.
shaft-sign-exit = Right: WAY OUT. Please check that you have left nothing behind.
shaft-sign-knock = In marker pen: "Gone to lunch. Back in 212 days."
shaft-sign-standpipe = STANDPIPE. Not an exit. Do not use <#fff3a8>[{ $harpoon }]</> on the ring at the top.
log-7 =
    Day 211. If anybody comes, I shall say that I'm fine and that they needn't have.
    I shall tell them to take the core and go. I've practised. It sounds quite convincing.
    I would like them not to listen.
