#!/bin/bash
# Starts the game on a handheld. PortMaster's own scripts say what kind of device this is.
# shellcheck disable=SC1090,SC1091,SC2154
port=@PORT@

for controlfolder in /opt/system/Tools/PortMaster /opt/tools/PortMaster \
  "${XDG_DATA_HOME:-$HOME/.local/share}/PortMaster" /roms/ports/PortMaster; do
  [ -d "$controlfolder" ] && break
done
source "$controlfolder/control.txt" || exit 1
[ "$DEVICE_ARCH" = armhf ] && export PORT_32BIT=Y
[ -f "$controlfolder/mod_$CFW_NAME.txt" ] && source "$controlfolder/mod_$CFW_NAME.txt"
get_controls

GAMEDIR=/$directory/ports/$port
cd "$GAMEDIR" || exit 1
exec > >(tee log.txt) 2>&1

export SDL_GAMECONTROLLERCONFIG=$sdl_controllerconfig
export MODE13_SAVE_DIR=$GAMEDIR/conf MODE13_PAD_QUIT=1
# A small screen needs all of its pixels. Unlike a flag, this lets the player choose otherwise.
if [ ! -d conf ]; then
  mkdir conf
  echo '(format: 1, version: 1, data: (display: (scale: Fit)))' >conf/mode13-settings.ron
fi

program=$port.$DEVICE_ARCH
# Unpacking may have lost the mode.
[ -x "$program" ] || $ESUDO chmod +x "$program"
# The game reads the pad itself. This adds the keys that end any port on this device.
$GPTOKEYB "$program" &
pm_platform_helper "$GAMEDIR/$program"
"./$program" --fullscreen "$@"
status=$?
pm_finish
exit $status
