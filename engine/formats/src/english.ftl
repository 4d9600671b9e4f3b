# The engine's own text. Copy these lines into a game's `assets/strings/LANGUAGE.ftl` to translate them.
# Actions and keys go by their English names: `mode13-action-drop-bomb`, `mode13-key-left-shift`.

mode13-language-name = English
mode13-off = Off
mode13-on = On
mode13-yes = Yes
mode13-no = No
mode13-done = Done

mode13-options = Options
mode13-language = Language
mode13-volume = Volume
mode13-music = Music
mode13-effects = Effects
mode13-full-screen = Full screen
mode13-screen-mode = Screen mode
mode13-auto = Auto
mode13-720p = 720p
mode13-1080p = 1080p
mode13-picture = Picture
mode13-exact = Exact
mode13-fit = Fit
mode13-four-three = 4:3
mode13-wide = Wide
mode13-pixels = Pixels
mode13-hard = Hard
mode13-sharp = Sharp
mode13-soft = Soft
mode13-scanlines = Scanlines
mode13-enlarged-by = Enlarged by
mode13-gpu = GPU
mode13-display = Display
mode13-high-detail = High detail
mode13-open-controls = Controls...

mode13-keep-question = Keep this?
mode13-keep-text = The display is enlarging the picture.
mode13-go-back = Go back
mode13-keep = Keep it
mode13-in-seconds = in { $seconds }

mode13-not-saved = Options not saved
mode13-try-again = Try again
mode13-go-on = Go on without saving

mode13-controls = Controls
mode13-player = Player
mode13-keyboard = Keyboard
mode13-gamepad = Gamepad
mode13-change-hint = Choose it to change it
mode13-dead-zone = Dead zone
mode13-dead-zone-hint = Raise it if a stick drifts
mode13-reset = Reset
mode13-reset-question = Reset all controls?
mode13-press = Press a key or button.
mode13-escape-cancels = Escape cancels.
mode13-wait-cancels = Wait to cancel.
mode13-menus-need = The menus need { $key }
mode13-now-bound = { $action } is now { $key }
mode13-now-bound-for = { $action } of player { $player } is now { $key }

mode13-erase = Del
mode13-finish = OK
