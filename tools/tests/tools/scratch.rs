//! A temporary folder to make assets in, and ways to look at what becomes of them.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use image::{RgbaImage, imageops};
use mode13_formats::{Frame, Map, Pack, Region, Sprite};
use proptest::test_runner::{Config, RngSeed};

pub const MODE13: &str = env!("CARGO_BIN_EXE_mode13");
pub const CLEAR: [u8; 4] = [0; 4];
pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const GREEN: [u8; 4] = [0, 255, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];
pub const WHITE: [u8; 4] = [255; 4];

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    /// In the format that `name` ends with.
    pub fn image(&self, name: &str, image: &RgbaImage) -> &Self {
        image.save(self.file(name, "").path(name)).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The names and contents of a folder's files.
    pub fn contents(&self, folder: &str) -> Vec<(String, Vec<u8>)> {
        let entries = fs::read_dir(self.path(folder)).unwrap().map(Result::unwrap);
        let file = |entry: fs::DirEntry| {
            (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())
        };
        let mut files: Vec<_> = entries.map(file).collect();
        files.sort();
        files
    }

    pub fn bake(&self) -> Pack {
        mode13_tools::internals::bake_pack(self.0.path()).unwrap()
    }

    pub fn bake_error(&self) -> String {
        let error = mode13_tools::internals::bake_pack(self.0.path()).unwrap_err().to_string();
        with_slashes(error).replace(&with_slashes(format!("{}/", self.0.path().display())), "")
    }

    /// The warnings of a bake that must succeed.
    pub fn warnings(&self) -> String {
        self.warnings_of("bake .").replace(" ./", " ")
    }

    /// Bakes with this many megabytes for data, on two threads.
    #[cfg(target_os = "linux")]
    pub fn bake_within(&self, megabytes: u32) -> Pack {
        let script = format!("ulimit -d {}; exec \"$0\" bake . -o .pack", megabytes * 1000);
        let mut limited = Command::new("sh");
        succeed(
            limited
                .args(["-c", &script, MODE13])
                .env("RAYON_NUM_THREADS", "2")
                .current_dir(self.path("")),
        );
        Pack::read(self.read(".pack")).unwrap()
    }

    /// `mode13` in this folder, with arguments that are parted by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(MODE13);
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command.env("XDG_CACHE_HOME", self.path(".cache"));
        command
    }

    /// Standard output of a run that must succeed.
    pub fn run(&self, arguments: &str) -> String {
        succeed(&mut self.command(arguments))
    }

    /// Standard error of a run that must succeed.
    pub fn warnings_of(&self, arguments: &str) -> String {
        let Output { status, stderr, .. } = self.command(arguments).output().unwrap();
        let warnings = String::from_utf8(stderr).unwrap();
        assert!(status.success(), "{warnings}");
        with_slashes(warnings)
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Standard error of a run that must exit with 1.
    pub fn fail(&self, arguments: &str) -> String {
        let Output { status, stderr, .. } = self.command(arguments).output().unwrap();
        let message = String::from_utf8(stderr).unwrap();
        assert_eq!(status.code(), Some(1), "{message}");
        with_slashes(message)
    }
}

/// A message with its paths as Linux writes them.
pub fn with_slashes(message: String) -> String {
    if cfg!(windows) { message.replace('\\', "/") } else { message }
}

pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() }
}

/// An opaque picture that differs from those of other seeds, and from itself when flipped.
pub fn art(seed: u32, width: u32, height: u32) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| {
        [seed as u8, (x * 7 + (seed >> 8)) as u8, (y * 11) as u8, 255].into()
    })
}

pub fn pixels(width: u32, colors: &[[u8; 4]]) -> RgbaImage {
    RgbaImage::from_raw(width, colors.len() as u32 / width, colors.concat()).unwrap()
}

pub fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// An image file, with its invisible pixels black, as the packer stores them.
pub fn open(path: impl AsRef<Path>) -> RgbaImage {
    let mut image = image::open(path).unwrap().into_rgba8();
    image.pixels_mut().filter(|pixel| pixel[3] == 0).for_each(|pixel| pixel.0 = CLEAR);
    image
}

pub fn untrim(page: &RgbaImage, region: Region, offset: [u16; 2], size: [u16; 2]) -> RgbaImage {
    let ([x, y], [width, height]) = (region.at.map(u32::from), region.size.map(u32::from));
    let mut image = RgbaImage::new(size[0].into(), size[1].into());
    let part = imageops::crop_imm(page, x, y, width, height);
    imageops::replace(&mut image, &*part, offset[0].into(), offset[1].into());
    image
}

pub fn region_image(pack: &Pack, region: Region) -> RgbaImage {
    frame_image(pack, &Frame { region, size: region.size, ..Frame::default() })
}

pub fn frame_image(pack: &Pack, frame: &Frame) -> RgbaImage {
    let page = |region: Region| {
        image::load_from_memory(&pack.pages[usize::from(region.page)].png).unwrap().into_rgba8()
    };
    let mut image = untrim(&page(frame.region), frame.region, frame.offset, frame.size);
    for &(region, [x, y]) in &frame.pieces {
        imageops::replace(
            &mut image,
            &untrim(&page(region), region, [0; 2], region.size),
            x.into(),
            y.into(),
        );
    }
    image
}

pub fn sprite<'p>(pack: &'p Pack, name: &str) -> &'p Sprite {
    let found = pack.sprites.iter().find(|sprite| sprite.name == name);
    found.unwrap_or_else(|| panic!("{name} is not among {:?}", sprite_names(pack)))
}

pub fn sprite_names(pack: &Pack) -> Vec<&str> {
    pack.sprites.iter().map(|sprite| &*sprite.name).collect()
}

pub fn frames(pack: &Pack, name: &str) -> Vec<RgbaImage> {
    sprite(pack, name).frames.iter().map(|frame| frame_image(pack, frame)).collect()
}

pub fn times(pack: &Pack, name: &str) -> Vec<u32> {
    sprite(pack, name).frames.iter().map(|frame| frame.millis).collect()
}

pub fn render(pack: &Pack, map: &Map) -> RgbaImage {
    let image = mode13_tools::internals::render(pack, map).unwrap();
    RgbaImage::from_raw(image.size[0], image.size[1], image.rgba).unwrap()
}
