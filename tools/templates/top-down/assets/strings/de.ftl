join = Drücke <#ffd866>{ $key }</> oder <#ffd866>{ $other }</> zum Mitspielen
keys = WASD und { $key }, Pfeile und { $other }, oder Gamepad
purse = <sprite coin> { $count }

keeper = Hüter
greeting = Besuch! Die Letzten suchten den <sprite coin> <#ffd866>Schatz in der Zisterne</>, und die Schleime sind seither gut genährt.
offer = Nehmt ihr einen <sprite tonic> <#f08a80>Trank</> mit?
accept = Ja, gern
refuse = Nicht nötig
given = Er ist im Beutel. Den öffnet <#ffd866>{ $key }</>.
refused = Das sagten die Letzten auch.
advice = Das nächste Tor will etwas Schweres auf seiner Platte.

bag = Beutel
tonic = Heilt euch beide
coins = { $count ->
    [0] Keine Münze
    [one] Eine Münze
   *[other] { $count } Münzen
}

sign = Tragt euch ins Buch ein
ending = <#ffd866>{ $name }</> fand den Schatz und { $count ->
    [0] keine Münze
    [one] eine Münze
   *[other] { $count } Münzen
} dazu. Noch einmal?

# The engine's own screens. What is missing here stays in English.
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
mode13-picture = Bild
mode13-exact = Genau
mode13-fit = Passend
mode13-wide = Breit
mode13-pixels = Pixel
mode13-hard = Hart
mode13-sharp = Scharf
mode13-soft = Weich
mode13-open-controls = Steuerung...
mode13-controls = Steuerung
mode13-player = Spieler
mode13-keyboard = Tastatur
mode13-dead-zone = Totzone
mode13-dead-zone-hint = Erhöhen, wenn ein Stick driftet
mode13-reset = Zurücksetzen
mode13-reset-question = Alles zurücksetzen?
mode13-press = Drücke eine Taste.
mode13-escape-cancels = Escape bricht ab.
mode13-wait-cancels = Warten bricht ab.
mode13-menus-need = Die Menüs brauchen { $key }
mode13-now-bound = { $action } ist jetzt { $key }
mode13-now-bound-for = { $action } von Spieler { $player } ist jetzt { $key }
mode13-action-up = Hoch
mode13-action-down = Runter
mode13-action-left = Links
mode13-action-right = Rechts
mode13-action-sword = Schwert
mode13-action-bag = Beutel
mode13-key-space = Leertaste
