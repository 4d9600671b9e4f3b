//! Which of the engine's sound decoders a page needs. Together they are half of a small game.

use std::fs;

use mode13_formats::Pack;
use mode13_formats::sound::{MODULES, PlainWav, RECORDINGS};

use crate::bake;
use crate::cli::cargo::{Build, Project};

/// The letters of those that a pack needs, as the engine takes them.
fn needed_by(pack: Vec<u8>) -> Option<String> {
    let Pack { sounds, music, .. } = Pack::read(pack).ok()?;
    let recordings = music
        .iter()
        .filter(|file| file.bytes.starts_with(b"RIFF") || file.bytes.starts_with(b"OggS"))
        .count();
    let needs = [
        (
            RECORDINGS,
            recordings > 0 || sounds.iter().any(|file| PlainWav::read(&file.bytes).is_none()),
        ),
        (MODULES, music.len() > recordings),
    ];
    Some(
        needs
            .into_iter()
            .filter(|&(_, is_needed)| is_needed)
            .map(|(letter, _)| char::from(letter))
            .collect(),
    )
}

/// Only a build says where a game's assets are. A right guess saves building twice.
pub fn guess(project: &Project) -> Option<String> {
    needed_by(bake(project.likely_assets()).ok()?)
}

/// `None`, which keeps them all, if the game bakes no pack in the usual way.
pub fn needed(build: &Build) -> Option<String> {
    needed_by(fs::read(&build.assets.as_ref()?.1).ok()?)
}

#[cfg(test)]
mod tests {
    use mode13_formats::File;

    use super::*;

    #[test]
    fn a_decoder_is_kept_only_for_a_file_that_needs_it() {
        let wav = include_bytes!("../../../template/assets/sounds/pick.wav");
        let needs = |sound: &[u8], music: &[&[u8]]| {
            let file = |(bytes, number): (&&[u8], u8)| File {
                name: number.to_string(),
                path: String::new(),
                bytes: bytes.to_vec().into(),
            };
            let [sounds, music] =
                [&[sound], music].map(|all| all.iter().zip(0..).map(file).collect());
            needed_by(Pack { sounds, music, ..Pack::default() }.to_bytes()).unwrap()
        };
        assert_eq!(needs(wav, &[]), "");
        assert_eq!(needs(b"OggS", &[]), "r");
        assert_eq!(needs(wav, &[b"IMPM"]), "m");
        assert_eq!(needs(wav, &[b"IMPM", wav]), "rm");
    }
}
