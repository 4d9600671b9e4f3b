//! What Linux says of the machine, through the files of `/dev`, `/sys` and `/proc`.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// The keys from Escape to S, which a keyboard has and a power button has not.
const KEYBOARD_KEYS: u64 = 0xffff_fffe;
/// The device numbers of `/dev/tty1` to `/dev/tty63`.
const VIRTUAL_TERMINALS: std::ops::RangeInclusive<u32> = 0x401..=0x43f;
/// The environment variable that says whether Select and Start end the game.
const PAD_QUIT: &str = "MODE13_PAD_QUIT";

/// A device that drives screens.
pub(super) struct Card {
    pub path: PathBuf,
    pub has_screen: bool,
    pub access: Access,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Access {
    Free,
    Denied,
    /// By a program that may be among these, which have the device open.
    Held(Vec<String>),
    Broken(String),
}

pub(super) struct InputDevice {
    pub is_keyboard: bool,
    pub is_denied: bool,
}

/// Leaves out a GPU with no sockets of its own, such as one of the Pi 4's two devices.
pub(super) fn cards() -> Vec<Card> {
    let card = |name: String| {
        let folder = Path::new("/sys/class/drm").join(&name);
        let mut sockets = names(&folder, &format!("{name}-"));
        sockets.retain(|socket| !socket.contains("Writeback"));
        let is_connected = |socket: &String| {
            text(folder.join(socket).join("status")).as_deref() == Some("connected")
        };
        let path = Path::new("/dev/dri").join(&name);
        let has_screen = sockets.iter().any(is_connected);
        (!sockets.is_empty()).then(|| Card { has_screen, access: access(&path), path })
    };
    names("/dev/dri", "card").into_iter().filter_map(card).collect()
}

fn access(card: &Path) -> Access {
    match File::options().read(true).write(true).open(card) {
        Ok(file) if is_held(&file) => Access::Held(users(card)),
        Ok(_) => Access::Free,
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Access::Denied,
        Err(error) => Access::Broken(error.to_string()),
    }
}

/// The first to open a card is its master, and only the master may ask this. SDL asks it too.
#[cfg(target_os = "linux")]
fn is_held(card: &File) -> bool {
    use std::os::fd::AsRawFd;
    let (auth_magic, no_client) = (libc::_IOW::<u32>(b'd'.into(), 0x11), 0_u32);
    // SAFETY: the descriptor is open, and this request reads one `u32`.
    let status = unsafe { libc::ioctl(card.as_raw_fd(), auth_magic, &raw const no_client) };
    status != 0 && std::io::Error::last_os_error().raw_os_error() == Some(libc::EACCES)
}

#[cfg(not(target_os = "linux"))]
fn is_held(_: &File) -> bool {
    false
}

/// The other processes that have `device` open. Only root sees those of other users.
fn users(device: &Path) -> Vec<String> {
    let describe = |id: u32| {
        let mut files = fs::read_dir(format!("/proc/{id}/fd")).ok()?.flatten();
        files.find(|file| fs::read_link(file.path()).is_ok_and(|target| target == device))?;
        Some(format!("{} (process {id})", text(format!("/proc/{id}/comm"))?))
    };
    let ids = names("/proc", "").into_iter().filter_map(|name| name.parse().ok());
    // The first process only keeps devices for others.
    ids.filter(|&id| id != 1 && id != std::process::id()).filter_map(describe).collect()
}

pub(super) fn input_devices() -> Vec<InputDevice> {
    let device = |name: String| InputDevice {
        is_keyboard: text(format!("/sys/class/input/{name}/device/capabilities/key"))
            .is_some_and(|keys| is_keyboard(&keys)),
        is_denied: is_denied(&Path::new("/dev/input").join(name)),
    };
    names("/dev/input", "event").into_iter().map(device).collect()
}

/// `keys` is a bit for each key, as words in hexadecimal with the lowest last.
fn is_keyboard(keys: &str) -> bool {
    let lowest = keys.rsplit(' ').next().and_then(|word| u64::from_str_radix(word, 16).ok());
    lowest.is_some_and(|word| word & KEYBOARD_KEYS == KEYBOARD_KEYS)
}

/// A GPU that this user may not draw with.
pub(super) fn denied_gpu() -> Option<PathBuf> {
    let gpus = names("/dev/dri", "renderD").into_iter();
    gpus.map(|name| Path::new("/dev/dri").join(name)).find(|path| is_denied(path))
}

fn is_denied(device: &Path) -> bool {
    File::open(device).is_err_and(|error| error.kind() == ErrorKind::PermissionDenied)
}

/// Whether this process's terminal is some other than the machine's own screen and keyboard.
pub(super) fn is_started_elsewhere() -> bool {
    let terminal = text("/proc/self/stat").and_then(|stat| terminal(&stat));
    terminal.is_some_and(|terminal| !VIRTUAL_TERMINALS.contains(&terminal))
}

fn terminal(stat: &str) -> Option<u32> {
    // The program's name comes before, in brackets, and may hold anything.
    stat.rsplit_once(')')?.1.split_whitespace().nth(4)?.parse().ok()
}

/// Whether Select and Start should end the game, as they end all else that EmulationStation starts.
/// That is the menu of RetroPie and of most handhelds.
pub(super) fn expects_pad_quit() -> bool {
    if let Some(choice) = std::env::var_os(PAD_QUIT).filter(|choice| !choice.is_empty()) {
        return choice != "0";
    }
    let stat_of = |process: &str| text(format!("/proc/{process}/stat"));
    let parent = |stat: &String| stat_of(stat.rsplit_once(')')?.1.split_whitespace().nth(1)?);
    // The kernel cuts a name at 15 letters.
    std::iter::successors(stat_of("self"), parent).any(|stat| stat.contains("(emulationstatio)"))
}

/// Such as "Raspberry Pi Zero W Rev 1.1".
pub(crate) fn board() -> Option<String> {
    text("/proc/device-tree/model").or_else(|| text("/sys/class/dmi/id/product_name"))
}

/// The operating system and its kernel.
pub(crate) fn system() -> String {
    let name = text("/etc/os-release").and_then(|release| pretty_name(&release));
    let name = name.unwrap_or_else(|| std::env::consts::OS.into());
    match text("/proc/sys/kernel/osrelease") {
        Some(kernel) => format!("{name}, kernel {kernel}"),
        None => name,
    }
}

fn pretty_name(release: &str) -> Option<String> {
    let name = release.lines().find_map(|line| line.strip_prefix("PRETTY_NAME="))?;
    Some(name.trim_matches(['"', '\'']).into())
}

fn text(path: impl AsRef<Path>) -> Option<String> {
    let bytes = fs::read(path).ok()?;
    // The device tree's strings end in a NUL.
    Some(String::from_utf8_lossy(&bytes).trim_end_matches(['\0', '\n', ' ']).into())
}

/// Of what is in `folder` and starts with `prefix`, in order.
fn names(folder: impl AsRef<Path>, prefix: &str) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    let mut names: Vec<_> = names.filter(|name| name.starts_with(prefix)).collect();
    names.sort();
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_keyboard_is_told_from_a_button_in_words_of_either_size() {
        assert!(is_keyboard("402000000 3803078f800d001 feffffdfffefffff fffffffffffffffe"));
        assert!(is_keyboard("10000 7 ff9f207a c14057ff febeffdf ffefffff ffffffff fffffffe"));
        for other in ["10000000000000 0", "7cdb000000000000 0 0 0 0", "ffc", "0", ""] {
            assert!(!is_keyboard(other), "{other}");
        }
    }

    #[test]
    fn the_terminal_is_found_after_any_name() {
        assert_eq!(terminal("812 (a) b (c) R 640 812 640 1025 812 4194304"), Some(0x401));
        assert_eq!(terminal("812 (game) S 1 812 812 0 -1 4194560"), Some(0));
        assert_eq!(terminal(""), None);
    }

    #[test]
    fn names_lose_their_quotes_and_their_nul() {
        let release = "NAME=\"Raspbian\"\nPRETTY_NAME=\"Raspbian GNU/Linux 12 (bookworm)\"\n";
        assert_eq!(pretty_name(release).unwrap(), "Raspbian GNU/Linux 12 (bookworm)");
        let model = tempfile::NamedTempFile::new().unwrap();
        fs::write(&model, "Raspberry Pi Zero W Rev 1.1\0").unwrap();
        assert_eq!(text(&model).unwrap(), "Raspberry Pi Zero W Rev 1.1");
    }
}
