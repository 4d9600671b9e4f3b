
## Inside a level

docks = Die Docks
docks-motto = Niemand kam, um das Boot zu begrüßen.
pumps = Die Pumpen
pumps-motto = Hier tut das Wasser, was man ihm sagt.
gardens = Die Gärten
gardens-motto = Etwas ist einfach weitergewachsen.
abyss = Der Abgrund
abyss-motto = Kein Licht, und nur ein Weg: nach unten.
shaft = Der Schacht
shaft-motto = Der Aufzug ist außer Betrieb.
ito = Ito
tape = Itos Logbuch
dredger = Bagger
boiler = Kessel
pruner = Häcksler
warden = Wächter
take-the-core = Nimm den Kern
secret = Ein Versteck!
plate = Panzerplatte
red-key = Roter Schlüssel
green-key = Grüner Schlüssel
blue-key = Blauer Schlüssel
needs-red = Roter Schlüssel fehlt
needs-green = Grüner Schlüssel fehlt
needs-blue = Blauer Schlüssel fehlt
harpoon = Harpune
cutter = Schneidbrenner
scatter = Streuschuss
seeker = Suchschuss
armour = Panzerung
armour-about = zwei Treffer mehr
magnet = Magnet
magnet-about = Schrott kommt von selbst
coil = Spule
coil-about = die Waffe schießt schneller
barb = Widerhaken
barb-about = die Harpune verletzt
fins = Flossen
fins-about = schneller schwimmen
workbench = Werkbank
purse = <sprite hud/salvage> { $count }     [{ $back }] Zurück
map-hint = Steuern zum Umsehen     [{ $map }] Schließen
use-prompt = { "[" }{ $up }]
ito-rescued = Du hast mich harpuniert.

## The title and its menus

byline = Ein Spiel mit der Engine mode13
continue = Fortsetzen
new-game = Neues Spiel
levels = Levelwahl
options = Optionen
quit = Beenden
demo-key = DEMO - Drück eine Taste
demo-button = DEMO - Drück einen Knopf
saved = ✓ Gespeichert

replace-question = Neues Spiel?
replace-text = Dein Spielstand ({ $level }) wird ersetzt. Zeiten und Medaillen bleiben.
replace-yes = Neu anfangen
cancel = Abbrechen

sea-state = Seegang
sea-state-text = In den Optionen jederzeit zu ändern.
calm = Ruhig
calm-hint = Mehr Energie, langsamere Verfolger, und Stürze tun nicht weh.
choppy = Bewegt
choppy-hint = Das Meer, wie es gedacht ist.
stormy = Stürmisch
stormy-hint = Weniger Energie, schnellere Verfolger, kein Mitleid.

difficulty = Schwierigkeit
difficulty-hint = Ruhig ist am leichtesten, stürmisch am schwersten.
shake = Bildwackeln
shake-hint = Bei Einschlägen wackelt das Bild.
flashes = Lichtblitze
flashes-hint = Treffer blitzen weiß auf, und der getroffene Roboter blinkt.
more-options = Mehr...
more-options-hint = Sprache, Ton, Bild und Steuerung.

## Prompts

choose = Wählen
back = Zurück
next = Weiter
skip = Überspringen
go = Los
go-on = Weiter
race = Rennen
faster = Halten: schneller
key-name = { $id ->
    [unbound] Keine
    [space] { mode13-key-space }
    [backspace] { mode13-key-backspace }
    [left] { mode13-key-left }
    [right] { mode13-key-right }
    [up] { mode13-key-up }
    [down] { mode13-key-down }
    [left-shift] { mode13-key-left-shift }
    [right-shift] { mode13-key-right-shift }
    [left-ctrl] { mode13-key-left-ctrl }
    [right-ctrl] { mode13-key-right-ctrl }
    [left-alt] { mode13-key-left-alt }
    [right-alt] { mode13-key-right-alt }
    [insert] { mode13-key-insert }
    [delete] { mode13-key-delete }
    [home] { mode13-key-home }
    [end] { mode13-key-end }
    [page-up] { mode13-key-page-up }
    [page-down] { mode13-key-page-down }
    [left-click] { mode13-key-left-click }
    [right-click] { mode13-key-right-click }
    [middle-click] { mode13-key-middle-click }
    [d-pad-left] { mode13-key-d-pad-left }
    [d-pad-right] { mode13-key-d-pad-right }
    [d-pad-up] { mode13-key-d-pad-up }
    [d-pad-down] { mode13-key-d-pad-down }
    [cross] { mode13-key-cross }
    [circle] { mode13-key-circle }
    [square] { mode13-key-square }
    [triangle] { mode13-key-triangle }
   *[other] { $label }
}

## Cards, records and the tally

card-level = LEVEL { $number }
card-race = RENNEN: LEVEL { $number }
card-times = Zielzeit { $par }     Rekord { $best }
card-old-time = Auf der alten Strecke: { $time }
depth = { $metres } m
par = Zielzeit
best = Rekord
old-course = Alte Strecke
best-score = Punkterekord { $score }
not-reached = So weit warst du noch nicht.
cleared = GESCHAFFT
salvage = Schrott
secrets = Verstecke
enemies = Gegner
time = Zeit
score = Punkte
praise-all = ★ Alle
praise-best = ★ Rekord
medal-time = In der Zeit
medal-secrets = Alle Verstecke
medal-unbroken = Am Stück

## The pause menu

paused = Pause
resume = Weiterspielen
to-beacon = Zurück zur Bake
restart = Level neu starten
restart-question = Neu starten?
restart-text = Was du in diesem Level gefunden hast, kommt zurück an seinen Platz.
quit-to-title = Zum Hauptmenü
quit-race = Rennen aufgeben
quit-question = Aufhören?
quit-saved-text = Alles seit dem letzten Speichern geht verloren.
quit-unsaved-text = Dieses Spiel wird nicht gespeichert.
quit-race-text = Dieser Lauf zählt dann nicht.
controls = Steuerung
control-left = Nach links
control-right = Nach rechts
control-up = Klettern, nutzen
control-down = Tauchen
control-jump = Springen
control-fire = Schießen
control-harpoon = Harpune (halten)
control-map = Karte

## The opening. Each line of a message is one speech.

opening-coast = Die Station Tethys gab einst der ganzen Küste Licht. Seit 212 Tagen antwortet sie nicht.
opening-warden = Ihr Wach-U-Boot, der Wächter, hat den Energiekern in den Graben geschleppt. Die Firma hätte ihn gern zurück.
opening-dive = Kein Taucher will hinunter. Du bist ein Bergungsroboter, also hat dich niemand gefragt.
opening-hello = Hallo? Ist das ein Boot? Bitte sei ein Boot.
opening-ito =
    Dr. Ito, Technik. Die gesamte Technik. Ich sitze auf Deck 9 fest, gleich am großen Aufzugsschacht.
    Du redest nicht. Gut. Zuletzt habe ich mit dem Wasserkocher geredet, und wir haben uns zerstritten.
    Man schickt dich wohl wegen des Kerns und nicht meinetwegen. Na ja. Komm trotzdem runter.

## The four endings

ending-alone = Der Wächter kam mit der Morgenflut nach oben, und du kamst auf dem Wächter.
ending-together = Der Wächter kam mit der Morgenflut nach oben. Er hatte zwei Passagiere, und es gab eine Beschwerde.
ending-sky = Das ist also der Himmel. Ich hatte ihn kleiner in Erinnerung.

ending-job = Auftrag erledigt
ending-job-ito = Hier Ito. Immer noch Deck 9. Die Tür hält, danke der Nachfrage. Ist es schön draußen?
ending-job-after =
    Die Firma hat ihren Kern und stellt keine Fragen. Heute Abend hat die Küste wieder Licht. Es flackert.
    Jemand sollte noch einmal hinunter und Ito holen. Man wird Freiwillige suchen.

ending-word = Zu Protokoll
ending-word-tape = Der Kern hat einen Riss. Ich habe es zweimal der Firma gesagt und dann dem Wächter. Der hat zugehört.
ending-word-after =
    Du spielst alle sieben Einträge im Hafenfunk ab. Mittags liegt der Kern auf Eis, und die Firma geht nicht ans Telefon.
    Nun sind sich alle einig, dass Ito recht hatte. Jemand sollte hinunter und es ihr sagen.

ending-rescue = Zu zweit
ending-rescue-ito = Die sollen das Ding kühl lagern. Beweisen kann ich nichts. Ich habe alles notiert, und alles liegt noch da unten.
ending-rescue-after =
    Die Firma dankt Dr. Ito für ihre Dienste und berechnet ihr 212 Übernachtungen.
    Heute Abend hat die Küste wieder Licht. Ito kauft Kerzen.

ending-truth = Die ganze Wahrheit
ending-truth-ito =
    Alle sieben? Dann weißt du es. Er hatte einen Riss, die wussten es, und ich habe ihn hinunter in die Kälte geschickt.
    Und du holst ihn wieder hoch. Nein, schon gut. Jetzt ist er ein Beweisstück.
ending-truth-after =
    Die Untersuchung dauert 212 Tage. Der Kern kommt zurück in den Graben, und die Firma geht baden.
    Ito eröffnet eine Werkstatt auf einem Berg. Sie hat einen Angestellten. Er wurde gefragt.

## The credits

credit-robot = Der Roboter
credit-robot-by = Machte alle Stunts selbst
credit-warden = Der Wächter
credit-warden-by = Hielt sich an die Dienstanweisung
credit-company = Die Firma
credit-company-by = War für eine Stellungnahme nicht zu erreichen
credit-making = Code, Grafik, Musik und Text
credit-making-by = Von einem KI-Modell
credit-engine = Engine
credit-engine-by = mode13
your-dive = Dein Tauchgang
logs-found = Itos Logbuch
wrecks = Totalschäden
the-end = Ende
which-ending = Ende { $number } von 4: { $name }
thanks = Danke fürs Spielen. { $score } Punkte
thanks-best = { thanks }  { praise-best }

## The engine's own screens

mode13-language-name = Deutsch
mode13-off = Aus
mode13-on = An
mode13-yes = Ja
mode13-no = Nein
mode13-done = Fertig
mode13-options = Optionen
mode13-language = Sprache
mode13-volume = Lautstärke
mode13-music = Musik
mode13-effects = Effekte
mode13-full-screen = Vollbild
mode13-screen-mode = Auflösung
mode13-auto = Auto
mode13-720p = 720p
mode13-1080p = 1080p
mode13-picture = Bild
mode13-exact = Genau
mode13-fit = Passend
mode13-four-three = 4:3
mode13-wide = Breit
mode13-pixels = Pixel
mode13-hard = Hart
mode13-sharp = Scharf
mode13-soft = Weich
mode13-scanlines = Bildzeilen
mode13-enlarged-by = Vergrößert von
mode13-gpu = GPU
mode13-display = Bildschirm
mode13-high-detail = Hohe Details
mode13-open-controls = Steuerung...
mode13-keep-question = So lassen?
mode13-keep-text = Der Bildschirm vergrößert jetzt das Bild.
mode13-go-back = Zurück
mode13-keep = So lassen
mode13-in-seconds = in { $seconds }
mode13-not-saved = Nicht gespeichert
mode13-try-again = Noch einmal versuchen
mode13-go-on = Ohne Speichern weiter
mode13-controls = Steuerung
mode13-player = Spieler
mode13-keyboard = Tastatur
mode13-gamepad = Gamepad
mode13-change-hint = Zum Ändern auswählen
mode13-dead-zone = Totzone
mode13-dead-zone-hint = Erhöhen, wenn ein Stick driftet
mode13-reset = Zurücksetzen
mode13-reset-question = Alles zurücksetzen?
mode13-press = Drück eine Taste oder einen Knopf.
mode13-escape-cancels = Escape bricht ab.
mode13-wait-cancels = Zum Abbrechen warten.
mode13-menus-need = Die Menüs brauchen { $key }
mode13-now-bound = { $action } liegt jetzt auf { $key }
mode13-now-bound-for = { $action } von Spieler { $player } liegt jetzt auf { $key }
mode13-erase = Entf
mode13-finish = OK

mode13-action-left = Links
mode13-action-right = Rechts
mode13-action-up = Hoch
mode13-action-down = Runter
mode13-action-jump = Springen
mode13-action-fire = Schießen
mode13-action-harpoon = Harpune
mode13-action-map = Karte
mode13-action-pause = Pause

mode13-key-space = Leertaste
mode13-key-backspace = Rücktaste
mode13-key-left = Links
mode13-key-right = Rechts
mode13-key-up = Hoch
mode13-key-down = Runter
mode13-key-left-shift = Umschalt links
mode13-key-right-shift = Umschalt rechts
mode13-key-left-ctrl = Strg links
mode13-key-right-ctrl = Strg rechts
mode13-key-left-alt = Alt
mode13-key-right-alt = Alt Gr
mode13-key-insert = Einfg
mode13-key-delete = Entf
mode13-key-home = Pos1
mode13-key-end = Ende
mode13-key-page-up = Bild auf
mode13-key-page-down = Bild ab
mode13-key-left-click = Linksklick
mode13-key-right-click = Rechtsklick
mode13-key-middle-click = Mittelklick
mode13-key-d-pad-left = D-Pad links
mode13-key-d-pad-right = D-Pad rechts
mode13-key-d-pad-up = D-Pad hoch
mode13-key-d-pad-down = D-Pad runter
mode13-key-cross = Kreuz
mode13-key-circle = Kreis
mode13-key-square = Quadrat
mode13-key-triangle = Dreieck
mode13-key-unbound = Nicht belegt

## What is said in the docks. Each line of a call or a log fills one box.

docks-hello =
    Ist das Ding an? Hier Ito, leitende Ingenieurin. Und die einzige. Ich sitze auf Deck 9.
    Unser Kern liegt unten im Graben. Kein Taucher will hin. Du bist Bergungsroboter, dich fragt keiner.
    Im Schuppen liegt eine Harpune. Schieß die Kisten weg, den Papierkram mache ich.
docks-office =
    Der Weg nach unten liegt unter dem Büro, hinter zwei Toren. Jedes hat einen Stöpsel, stets griffbereit.
    Einer oben im Kran, einer im Wrack im Osten. Die Reihenfolge ist egal. Ich laufe nicht weg.
docks-crane =
    Das Tor vom Kran ist offen. Nimm den Ausleger zurück. Die Aussicht soll hervorragend sein.
docks-shadow =
    Hast du das gesehen? Das ist der Wächter, unser Wach-U-Boot. Vor 212 Tagen hat er den Kern geholt.
    Warum? Maschinen kommen auf Ideen. Nichts für ungut. Schwimm weiter.
docks-dredger =
    Die Luke liegt hinter dem Bagger. Er hat seit dem Frühjahr nichts gehoben, und du siehst aus wie Fracht.
    Wenn sein Greifer feststeckt, harpuniere den Ring unter der Kabine. Runterziehen, dann schießen.
docks-done =
    Der Kran war teurer als wir beide zusammen. Gut gemacht. Ab in die Luke, und Vorsicht bei den Pumpen.
docks-sign-jump = Spring mit <#fff3a8>[{ $jump }]</>, halte die Taste für mehr Höhe. Schieß mit <#fff3a8>[{ $fire }]</>.
docks-sign-swing = HALTE <#fff3a8>[{ $harpoon }]</>, um am Ring zu schwingen. Lass los, und du fliegst. Die Harpune zielt selbst.
docks-sign-throw = Harpuniere einen Ring aus dem Wasser mit <#fff3a8>[{ $harpoon }]</>, und er wirft dich hinaus.
docks-sign-drag = Fracht geht nicht kaputt. Tritt zurück und zieh sie mit <#fff3a8>[{ $harpoon }]</> heraus.
docks-sign-porter = Träger nehmen von vorn keine Beschwerden an. Erst harpunieren, dann schießen.
docks-sign-plug = Zum Öffnen des Tors mit <#fff3a8>[{ $harpoon }]</> den Stöpsel ziehen.
docks-sign-chain = Von Ring zu Ring: im Aufschwung loslassen, dann wieder <#fff3a8>[{ $harpoon }]</> halten.
docks-sign-office = Oben: der Kran. Im Osten: das Wrack. Unten: zwei Tore. <#fff3a8>[{ $map }]</> zeigt die Karte.
docks-sign-reel = An der Leine zieht dich <#fff3a8>[{ $up }]</> hoch, mit <#fff3a8>[{ $jump }]</> springst du ab.
docks-sign-step = Fracht nicht herunterziehen. Nicht als Stufe benutzen.
docks-sign-store = Der Stöpsel zu diesem Tor ist auf Lager: am anderen Ende, hinter der Fracht.
docks-sign-perch = Nur eine Person pro Plattform. Falls besetzt, bitte harpunieren.
docks-sign-fork = Personal geht obenrum. Was herunterfällt, untenrum. Beides kommt an.
log-1 =
    Ito, Tag eins. Der Kern hat einen Riss. Haarfein, man müsste schon danach suchen.
    Ich habe danach gesucht. Das ist mein Beruf.
    Die Zentrale hat schon geantwortet. Ich soll ihn überstreichen. Ein Farbmuster liegt bei.

## What is said in the pumps. Each line of a call or a log fills one box.

pumps-hello =
    Das Pumpwerk. Früher hat es den Kern gekühlt. Seit 212 Tagen kühlt es nichts, mit voller Kraft.
    Blaues Wasser ist zum Schwimmen. Oranges ist für Tee.
pumps-hub =
    Der Weg nach unten liegt unter dir und kocht. Der Stöpsel sitzt über dir, hinter zwei Toren.
    Eins öffnet die Kaltleitung im Westen, eins die Heißleitung im Osten. Die Reihenfolge ist egal.
    Gedacht war das für zwei Leute. Es gab dazu eine Sitzung.
pumps-shadow =
    Laut meiner Anzeige sind gerade vierzig Tonnen durch dieses Becken geschwommen.
    Er dreht nur seine Runde. Er ist sehr gewissenhaft. Ich möchte das nicht vertiefen.
pumps-drained =
    Da läuft es ab. An dem Ding wollte ich seit elf Jahren ziehen.
    Nimm die Leiter durchs Deck nach unten. Vorsicht, die Sprossen sind noch warm.
pumps-boiler =
    Das ist der Kessel. Niemand hat ihm gesagt, dass er aufhören soll. Jetzt nimmt er es persönlich.
    Zieh alle drei Stöpsel, dann fällt die Feuertür. Dann schieß. Steht nicht im Handbuch. Das ist von mir.
pumps-done =
    Hör dir das an. Nichts. Vielleicht schlafe ich heute Nacht.
    Als Nächstes kommen die Gärten. Gejätet hat keiner.

pumps-sign-valve = Ventile mit <#fff3a8>[{ $up }]</> drehen. Beim Füllen nicht im Becken stehen.
pumps-sign-rail = Hängebahn. Auf den Ring warten, <#fff3a8>[{ $harpoon }]</> halten und nicht loslassen.
pumps-sign-hot = Oranges Wasser verbrüht. Tage seit dem letzten Unfall: 212.
pumps-sign-timed = Dieser Sparstöpsel springt zurück. Mit <#fff3a8>[{ $harpoon }]</> ziehen, dann beeilen.
pumps-sign-cold-main = Westen: die Kaltleitung. Handtuch mitbringen.
pumps-sign-hot-main = Osten: die Heißleitung. Nichts mitbringen, was schmilzt.
pumps-sign-winch = Nicht gegen den Strom schwimmen. Mit <#fff3a8>[{ $harpoon }]</> von Ring zu Ring ziehen.
pumps-sign-tank = Der Stöpsel für dieses Tor liegt zu Ihrer Bequemlichkeit am Grund des Beckens.
pumps-sign-step = Die Stufe wurde eingespart. Fracht darf mit <#fff3a8>[{ $harpoon }]</> hergezogen werden.
pumps-sign-flume = Der Stöpsel kehrt die Strömung für zehn Sekunden um. Dies ist keine Wasserrutsche.
pumps-sign-tide = Steg wird alle paar Sekunden geflutet. Notfalls an einen Ring hängen und beschäftigt wirken.
pumps-sign-far = Dieser Stöpsel öffnet das hintere Tor für zehn Sekunden. Rennen verboten.
pumps-sign-fork = Zum Kessel: oben trocken, unten nass. Von beidem wird abgeraten.
pumps-sign-tow = Schlepplift. Den Ring abpassen, <#fff3a8>[{ $harpoon }]</> halten und an etwas anderes denken.
pumps-sign-kettle = Warten, bis das Wasser fällt, Stöpsel ziehen, losrennen. Bitte in dieser Reihenfolge.
pumps-sign-reel = Aufwärts? Die Leine mit <#fff3a8>[{ $up }]</> einholen, dann mit <#fff3a8>[{ $jump }]</> abspringen.

log-2 =
    Ito, Tag 19. Der Kern läuft heiß. Alle Pumpen am Anschlag, und das Wasser kommt wütender zurück.
    Ich habe die Zentrale um mehr Pumpen gebeten. Sie haben eine neue Anzeige geschickt. Die geht höher.
log-3 =
    Ito, Tag 40. Die Crew ist heute früh nach oben, alle einunddreißig. Jemand muss beim Kern bleiben.
    Wir haben Hölzchen gezogen. Ich habe sie gehalten. Okafor wird Vater, also hielt ich sie mit Bedacht.

## What is said in the gardens. Each line of a call or a log fills one box.

gardens-hello =
    Die Hydrokultur. Ich habe hier vierzig Salatköpfe gepflanzt. Dann wurde die Heizung übermütig.
    Wenn dich etwas ansieht, ist es kein Salat.
gardens-hub =
    Das Palmenhaus. Weiter geht es ganz unten, durch zwei Tore: Eins will Luft, das andere Wasser.
    Lüfter im Osten, Zisterne im Westen. Reihenfolge egal. Die Pflanzen warten seit sieben Monaten.
gardens-water =
    Ihr erster Schluck seit dem Frühjahr. Ich höre die Rohre bis hierher.
    Du fragst dich sicher, warum es ohne den Kern noch so warm ist. Frag dich ruhig weiter.
gardens-cutter =
    Mein Schuppen. Nimm den Schneidbrenner: Er schafft rissigen Stein und die meisten Debatten.
    Lass die Tasse stehen. Die hat inzwischen ihre eigene Kultur.
gardens-pruner =
    Hinter dem langen Rasen liegt die Luke. Der Ausschalter des Häckslers auch. Der Häcksler steht hier.
    Er stutzt alles, was höher ist als Gras. Ich habe deine Größe nachgeschlagen.
    Schießen hilft nicht. Lauf, schneide dir den Weg frei und zieh jeden Stöpsel, den du siehst.
gardens-done =
    Sechs Jahre lang habe ich beantragt, diesen Schalter zu verlegen.
    Unter dir liegt der Graben. Falls der Wächter etwas über mich sagt... nein. Er redet nicht. Geh.
log-4 =
    Tag 41. Die Gärten lieben die Hitze. Ich habe kopfgroße Tomaten und kann sie niemandem zeigen.
    Kalt ist es nur noch im Graben. Und nur einer hier bringt vier Tonnen so tief hinunter.
    Ich habe eine Idee. Sie gefällt mir gar nicht. Ich gehe jäten, bis sie weg ist.

gardens-sign-snapper = NICHT FÜTTERN. Schnapper sind nur offen verwundbar. Reizen, zurücktreten, feuern.
gardens-sign-drifter = Schweber tragen dich, kurz. Halte <#fff3a8>[{ $harpoon }]</> zum Schwingen. Nicht schießen, nicht trödeln.
gardens-sign-roads = PALMENHAUS. Besucher bitte oben entlang. Personal nimmt die Leiter.
gardens-sign-west = WESTEN: Reisfelder, Speicher, Zisterne. Das Wasser wird ganz hinten aufgedreht.
gardens-sign-east = OSTEN: Bestäubung. Der Stöpsel der Lüfter sitzt oben im Kamin. Hut festhalten.
gardens-sign-gates = Diese Tore brauchen LUFT (im Aufwind hoch, dann nach Osten) und WASSER (im Westen).
gardens-sign-timer = Dieser Stöpsel öffnet das Tor zur Zisterne für zehn Sekunden. Rennen ist untersagt.
gardens-sign-valve = ZISTERNE. Ventil mit <#fff3a8>[{ $up }]</> aufdrehen. Dabei nicht in der Zisterne stehen.
gardens-sign-cargo = Die Treppe zum Obstgarten wurde eingespart. Zieh die Kiste mit <#fff3a8>[{ $harpoon }]</> herunter.
gardens-sign-gust = Ein Lüfter, der stoppt, läuft wieder an. Warte auf den Wind und spring dann.
gardens-sign-boom = Häng dich an den Regner. Hol mit <#fff3a8>[{ $up }]</> die Leine ein, wenn dir deine Füße lieb sind.
gardens-sign-thorns = Dieser Aufwind endet in Dornen. Bitte vorher rechts aussteigen.
gardens-sign-up = Geröll über dir. Halte <#fff3a8>[{ $up }]</> und feuere.
gardens-sign-freight = FRACHTBAHN. Geröll voraus und oben. Der Lift weiß nichts davon. Immer weiter feuern.
gardens-sign-back = Die Leiter hoch und durch den Boden: das Palmenhaus mit seiner Werkbank.
gardens-sign-fork = Über die Dornen oder darunter durch. Zu beidem liegen Beschwerden vor.
gardens-sign-pruner = Unten: LANGER RASEN. Betreten verboten. Wir meinen es gut.
gardens-sign-key = Der Schlüssel liegt in den Wipfeln, wo ihn das Personal nicht verlieren kann. Nimm den Aufwind.

## What is said in the abyss. Each line of a call or a log fills one box.

abyss-hello =
    Zweitausend Meter. Hier endet der Aufzug, und hier endete auch das Budget für Lampen.
    Der Kern liegt am Grund des Grabens. Der Wächter auch. Versuch, nur einen von beiden zu wollen.
abyss-glimpse =
    Das war er. Er hat dich gesehen und nicht einmal gewendet.
    Das tut er erst, wenn du dem Kern nahe kommst. Befehle befolgt er vorbildlich.
abyss-camp =
    Das Forschungslager. Der Graben liegt genau unter dir, hinter zwei Türen.
    Roter Schlüssel im Westen, hinter den Dornen. Blauer im Osten, unter Wasser. Hab ich gut versteckt.
    Ich meine: hat jemand gut versteckt.
abyss-trench =
    Du hast beide Schlüssel. Ein bisschen hatte ich gehofft, du schaffst es nicht.
    Der Wächter hat nichts gestohlen. Ich habe es ihm befohlen. Ich erkläre es, falls wir überleben.
abyss-warden =
    Er soll niemanden heranlassen. Ich war müde und habe "bis auf Weiteres" vergessen.
    Zieh am Köder, dann würgt er: Schieß ihm in den Rachen. Wenn er saugt, halt dich an einem Ring fest.
    Er hat nichts falsch gemacht. Mach es kurz.

abyss-sign-lantern = Leuchtkapseln erwachen bei Berührung oder Beschuss. Auch sie werden nicht bezahlt.
abyss-sign-urchin = An Seeigeln prallt jeder Schuss ab. Erst mit <#fff3a8>[{ $harpoon }]</> haken, dann schießen.
abyss-sign-angler = Wir haben hier sechs Ringe montiert. Wer mehr zählt, sollte dem Radar glauben.
abyss-sign-current = Schwimmen zwecklos. Zieh dich von Ring zu Ring. Zum Ausruhen <#fff3a8>[{ $harpoon }]</> halten.
abyss-sign-mine = Minen nur von Weitem beschießen. Eine zündet die nächste, und Aale lesen keine Schilder.
abyss-sign-camp = Roter Schlüssel: zu Fuß nach Westen. Blauer: tauchen, dann nach Osten. Graben: ganz unten.
abyss-sign-cistern = Zisterne. Der Schlüssel liegt drüben, ganz oben. Der Stöpsel des Zulaufs sitzt ganz unten.
abyss-sign-sluice = Das Ventil öffnet die Schleuse unten in der Ostwand. Dreh es mit <#fff3a8>[{ $up }]</>.
abyss-sign-bell = Lass dich vom ersten Ring schleudern und hak den nächsten im Flug.
abyss-sign-whirl = Zwei Stöpsel öffnen das Auge des Strudels. Wer einen verpasst, kommt wieder vorbei.
abyss-sign-drain = Dieses Ventil öffnet den Ausgang, unten in der Westwand.
abyss-sign-dash = Dieser Stöpsel hält das Tor dort hinten acht Sekunden offen. Schwimmer brauchen zwölf.
abyss-sign-fork = Oben: Dornen. Unten: Aale. Bereuen wird man beides.
abyss-sign-cargo = Expedition 3 hat ihre Luke selbst verstellt. Fracht lässt sich mit <#fff3a8>[{ $harpoon }]</> ziehen.
abyss-sign-kettle = Wassertemperatur bei der letzten Messung: 2 Grad.
abyss-sign-picket = Vorsicht, Stromzäune. An einem Ring festhalten und loslassen, wenn der Bogen erlischt.

log-5 =
    Tag 61. Ich habe dem Wächter befohlen, den Kern in den Graben zu bringen. Dort ist es kalt.
    Er soll niemanden heranlassen. Er fragte, ob das auch für mich gilt. Ich sagte: vor allem für mich.
    Dann ging das Licht aus. Hat also geklappt.
log-6 =
    Tag 140. Die Zentrale wusste von dem Riss. Er steht in der Bestellung, unter "Rabatt".
    Sie wollen ihren Kern zurück. Kein Taucher will, also schicken sie etwas, das nicht ablehnen kann.
    Falls du das bist: Tut mir leid. Ich hätte gefragt.

## What is said in the shaft. Each line of a call or a log fills one box.

shaft-hello =
    Du hast ihn. Das merke ich daran, dass gerade alle meine Anzeigen rot geworden sind.
    Der Kern kocht diesen Graben seit 212 Tagen, und du hast die Tür aufgemacht.
    Vor dir liegt der Aufzugschacht. Steig hoch. Wenn das Wasser dampft, steig schneller.
shaft-gardens =
    Das Schott hält es auf. Na ja. Es muss sich jetzt einen anderen Weg suchen.
    Über dir ist der Schacht dicht, also ab durch die Gärtnerei. Der Schlüssel liegt beim Teich.
shaft-pumps =
    Der Lastenaufzug hat zwei Sperren: links der Ballast, rechts der Abzug. Reihenfolge egal.
    Das war mein Entwurf. Es sollte verhindern, dass jemand überstürzt abreist.
shaft-nine =
    Deck 9. Zum Ausgang geht es rechts.
    Ich bin links, hinter blanken Kabeln, einer gefluteten Kantine und meinen besten Basteleien.
    In keinem Auftrag steht etwas von mir. Ich habe nachgesehen. Geh nach rechts.
shaft-wrong-way = Das ist links. Ich hätte mir deinen Kompass doch ansehen sollen.
shaft-stranded =
    Oh. Du bist kleiner, als du klingst.
    Der Boden ist seit einer Stunde weg, und ich springe nicht. Hast du ein Brett? Wieso zielst du?
shaft-aboard =
    Und auch noch durch den Gürtel. Das war mein guter Gürtel.
    Dir hat niemand gesagt, dass du kommen sollst, oder? Nein. Tja.
    Ich halte den Kern, du kletterst. Der Stöpsel da öffnet die Rutsche.
shaft-alone =
    Gut. Das ist der vernünftige Weg. Ich habe eine Tür, einen Wasserkocher und fast einen ganzen Keks.
    Hinter dem Gepäck schneidet dir das Wasser den Rückweg ab. Das sage ich rein als Ingenieurin.
shaft-dive =
    Die Treppe ist weg. Bleibt das Steigrohr: runter, durch und raus wie ein Korken.
    Ich kann vierzig Sekunden die Luft anhalten. Dreißig, wenn ich mich ärgere.
shaft-last-word =
    Nur noch das Steigrohr: runter, durch und raus wie ein Korken.
    Der Funk reicht nur bis zum Dach. Meine Tür hält. Sieh dir den Himmel für mich an.
shaft-sky =
    Den gibt es also noch.
    Sag nichts. Ich weiß, tust du nie. Weiter so.
shaft-sign-sluice = SCHACHTGRUBE. Der Stöpsel öffnet dieses Tor. Und die Schleuse. Nicht trödeln.
shaft-sign-gardens = DECK 30, GÄRTNEREI. Links: Obstgarten und Teich. Rechts: nur mit grünem Schlüssel.
shaft-sign-fork = Oben trocken, unten nass. Was dem Personal heruntergefallen ist, liegt unten.
shaft-sign-cargo = Stufe fehlt. An die Wand stellen und mit <#fff3a8>[{ $harpoon }]</> eine holen.
shaft-sign-ballast = DECK 18. Links, die Leiter hinab: Ballastventil (Sperre 1).
shaft-sign-flue = DECK 18. Rechts, hinter der Klappe: Stöpsel des Abzugs (Sperre 2).
shaft-sign-freight = LASTENAUFZUG. Sperre 1: Ballasttank füllen. Sperre 2: Stöpsel des Abzugs ziehen.
shaft-sign-order = Dieser Aufzug endet hier. Wir bitten, die restlichen 90 Meter zu entschuldigen.
shaft-sign-nine = Links: DECK 9. Lebensgefahr. Personal auf diesem Deck: <#fff3a8>1</>.
shaft-sign-exit = Rechts: AUSGANG. Bitte prüfen Sie, ob Sie nichts zurückgelassen haben.
shaft-sign-knock = Mit Filzstift: "Bin zu Tisch. Zurück in 212 Tagen."
shaft-sign-standpipe = STEIGROHR. Kein Ausgang. Den obersten Ring nicht mit <#fff3a8>[{ $harpoon }]</> benutzen.
log-7 =
    Tag 211. Falls jemand kommt, sage ich, dass es mir gut geht und das nicht nötig gewesen wäre.
    Ich sage: Nimm den Kern und geh. Ich habe es geübt. Es klingt ziemlich überzeugend.
    Ich hätte gern, dass man nicht auf mich hört.
