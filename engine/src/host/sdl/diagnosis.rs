//! What to tell the owner of a machine on which a game cannot be seen, steered or run at speed.
//!
//! SDL passes over a device that it cannot use, and does not say why. [`machine`](super::machine)
//! looks at the same devices, and this turns what it finds into advice.

use std::path::Path;

use super::machine::{Access, Card, InputDevice};

/// In the lower-case names of OpenGL renderers that use no GPU.
const SOFTWARE: [&str; 7] = [
    "llvmpipe",
    "softpipe",
    "swiftshader",
    "software rasterizer",
    "software renderer",
    "gdi generic",
    "basic render",
];
const JOIN_GROUPS: &str =
    "Run `sudo usermod -aG video,render,input,audio $USER`, then log out and in again.";
const ENABLE_DRIVER: &str =
    "On a Raspberry Pi, /boot/firmware/config.txt needs the line `dtoverlay=vc4-kms-v3d`.";

/// How a console's input devices are.
#[derive(Debug, PartialEq)]
pub(super) enum Controls {
    Fine,
    Partial(String),
    /// The game would take the screen and the keyboard, and nothing could tell it to give them back.
    LockedOut(String),
}

/// Why SDL could not use the console.
pub(super) fn no_console(cards: &[Card]) -> String {
    if cards.is_empty() {
        return format!(
            "no desktop answered, and there is no display device in /dev/dri.\n{ENABLE_DRIVER}"
        );
    }
    let Some(Card { path, access, .. }) = cards.iter().find(|card| card.has_screen) else {
        return "no screen is connected.\nPlug one in and switch it on. To start without one, \
                add `video=HDMI-A-1:1280x720@60D` to the line in /boot/firmware/cmdline.txt."
            .into();
    };
    let path = path.display();
    match access {
        Access::Denied => format!("this user may not use {path}.\n{JOIN_GROUPS}"),
        Access::Held(users) => {
            let users =
                if users.is_empty() { String::new() } else { format!(": {}", users.join(", ")) };
            format!(
                "another program holds {path}{users}.\nQuit that one first: `sudo fuser -v {path}` \
                 lists them. If it is a desktop, start the game from there."
            )
        }
        Access::Broken(cause) => format!("{path}: {cause}.\n`sudo dmesg` may say why."),
        Access::Free => format!(
            "{path} is free and has a screen, but SDL did not take it.\nIt needs its KMSDRM driver: \
             sudo apt install libsdl2-2.0-0 libdrm2 libgbm1"
        ),
    }
}

pub(super) fn controls(devices: &[InputDevice]) -> Controls {
    let denied = devices.iter().filter(|device| device.is_denied).count();
    if denied == 0 {
        return Controls::Fine;
    }
    // A login gives its user the gamepads, and never the keyboard.
    let mut keyboards = devices.iter().filter(|device| device.is_keyboard).peekable();
    let lacks_keyboard = keyboards.peek().is_some() && keyboards.all(|device| device.is_denied);
    if lacks_keyboard || denied == devices.len() {
        let lost = if lacks_keyboard { "the keyboard" } else { "any key or gamepad" };
        return Controls::LockedOut(format!(
            "cannot read {lost}: this user may not use /dev/input.\n{JOIN_GROUPS}"
        ));
    }
    Controls::Partial(format!(
        "this user may not use {denied} of the {} devices in /dev/input, so they will do nothing.\n{JOIN_GROUPS}",
        devices.len()
    ))
}

/// SDL mutes only the terminal that it was started from.
pub(super) const KEYS_LEAK: &str = "\
this was not started from the machine's own console, so keys pressed in the game also reach the login or shell there.
Start it on that console, without sudo, or from a service with `TTYPath=/dev/tty1` and `StandardInput=tty`.";

pub(super) fn is_software(renderer: &str) -> bool {
    let renderer = renderer.to_lowercase();
    SOFTWARE.iter().any(|name| renderer.contains(name))
}

/// `is_forced` is whether the environment asks for it.
pub(super) fn no_gpu(renderer: &str, is_forced: bool, denied_gpu: Option<&Path>) -> String {
    let advice = match denied_gpu {
        _ if is_forced => "Unset LIBGL_ALWAYS_SOFTWARE.".into(),
        Some(gpu) => format!("This user may not use {}. {JOIN_GROUPS}", gpu.display()),
        None if cfg!(target_os = "linux") => format!("Install the GPU's driver. {ENABLE_DRIVER}"),
        None => "Install the GPU's driver.".into(),
    };
    format!("drawing in software, with {renderer}, which is slow.\n{advice}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn card(number: u32, has_screen: bool, access: Access) -> Card {
        Card { path: format!("/dev/dri/card{number}").into(), has_screen, access }
    }

    #[track_caller]
    fn assert_says(message: &str, parts: &[&str]) {
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
    }

    #[test]
    fn each_fault_of_the_display_has_its_own_advice() {
        assert_says(&no_console(&[]), &["no display device", "vc4-kms-v3d"]);
        assert_says(&no_console(&[card(0, false, Access::Free)]), &["no screen", "Plug"]);
        for (access, parts) in [
            (Access::Denied, ["may not use /dev/dri/card0", "usermod -aG video"]),
            (Access::Held(vec![]), ["holds /dev/dri/card0.\n", "fuser -v /dev/dri/card0"]),
            (Access::Held(vec!["kodi (process 7)".into()]), ["card0: kodi (process 7).", "Quit"]),
            (Access::Broken("No such device".into()), ["card0: No such device", "dmesg"]),
            (Access::Free, ["KMSDRM", "libgbm1"]),
        ] {
            assert_says(&no_console(&[card(0, true, access)]), &parts);
        }
    }

    #[test]
    fn the_card_with_the_screen_is_the_one_that_matters() {
        let cards = [card(0, false, Access::Denied), card(1, true, Access::Held(vec![]))];
        assert_says(&no_console(&cards), &["another program holds /dev/dri/card1"]);
    }

    #[test]
    fn a_player_is_locked_out_with_no_keyboard_or_with_nothing_at_all() {
        let keyboard = |is_denied| InputDevice { is_keyboard: true, is_denied };
        let other = |is_denied| InputDevice { is_keyboard: false, is_denied };
        assert_eq!(controls(&[]), Controls::Fine);
        assert_eq!(controls(&[keyboard(false), other(false)]), Controls::Fine);
        for (devices, lost) in [
            ([keyboard(true), other(false)], "the keyboard"),
            ([other(true), other(true)], "any key or gamepad"),
        ] {
            let Controls::LockedOut(message) = controls(&devices) else { panic!("{lost}") };
            assert_says(&message, &[lost, "usermod", "input"]);
        }
        for devices in [[keyboard(false), keyboard(true)], [other(false), other(true)]] {
            let Controls::Partial(message) = controls(&devices) else { panic!("not partial") };
            assert_says(&message, &["1 of the 2", "usermod"]);
        }
    }

    #[test]
    fn software_is_told_from_a_gpu_and_blamed_on_its_cause() {
        for name in ["llvmpipe (LLVM 15.0.6, 128 bits)", "softpipe", "Apple Software Renderer"] {
            assert!(is_software(name), "{name}");
        }
        for name in ["VC4 V3D 2.1", "V3D 4.2", "AMD Radeon Graphics (renoir, LLVM 15.0.6)"] {
            assert!(!is_software(name), "{name}");
        }
        let gpu = Some(Path::new("/dev/dri/renderD128"));
        assert_says(&no_gpu("llvmpipe", false, None), &["llvmpipe", "Install the GPU's driver"]);
        assert_says(&no_gpu("llvmpipe", false, gpu), &["renderD128", "usermod"]);
        assert_says(&no_gpu("llvmpipe", true, gpu), &["Unset LIBGL_ALWAYS_SOFTWARE"]);
    }
}
