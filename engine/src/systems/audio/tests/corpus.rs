//! Real files, against the figures in their `SOURCE.md`.

use std::path::PathBuf;

use super::*;
use crate::systems::audio::decode::Reader;

fn corpus(path: &str) -> File {
    let root = PathBuf::from(std::env::var_os("MODE13_CORPUS").expect("MODE13_CORPUS is set"));
    file(path, std::fs::read(root.join("audio").join(path)).unwrap())
}

fn decode(path: &str) -> (u32, Vec<Frame>) {
    let mut reader = Reader::open(&corpus(path).bytes).unwrap_or_else(|it| panic!("{path}: {it}"));
    (reader.rate, std::iter::from_fn(|| reader.frame()).collect())
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn every_wav_layout_gives_its_samples() {
    let mono = |samples: [i16; 4]| samples.map(|sample| [sample; 2]).to_vec();
    for (name, expected) in [
        ("pcmwaveformat-16bit-44100Hz-mono", mono([2, -3, 5, -7])),
        ("pcmwaveformat-16bit-44100Hz-mono-extra", mono([2, -3, 5, -7])),
        ("waveformatex-16bit-44100Hz-mono", mono([2, -3, 5, -7])),
        ("waveformatex-16bit-44100Hz-mono-extra", mono([2, -3, 5, -7])),
        ("waveformatex-16bit-44100Hz-stereo", vec![[2, -3], [5, -7], [11, -13], [17, -19]]),
        ("pcmwaveformat-8bit-44100Hz-mono", mono([19, -53, 89, -127].map(|it| it * 256))),
        ("waveformatex-8bit-11025Hz-mono", mono([i16::MIN; 4])),
        ("waveformatextensible-24bit-192kHz-mono", mono([0, 16_384, -24_575, 32_639])),
        ("pcmwaveformat-24bit-4byte-48kHz-stereo", vec![[0, 90], [32_767, -32_658]]),
        ("waveformatextensible-24bit-4byte-48kHz-stereo", vec![[0, 90], [32_767, -32_658]]),
        ("waveformatextensible-32bit-48kHz-stereo", vec![[0, -3], [512, -32_767]]),
        ("waveformatex-ieeefloat-44100Hz-mono", mono([32_767, 32_767, -32_768, 32_767])),
        ("waveformatextensible-ieeefloat-44100Hz-mono", mono([32_767, 32_767, -32_768, 32_767])),
    ] {
        assert_eq!(decode(&format!("hound/{name}.wav")).1, expected, "{name}");
    }
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn recordings_have_their_exact_length_and_are_heard() {
    for (path, rate, length) in [
        ("kenney/coin1.wav", 44_100, 8648),
        ("kenney/hit3.wav", 44_100, 5253),
        ("kenney/jump1.wav", 44_100, 8647),
        ("kenney/laser1.wav", 44_100, 6863),
        ("raylib/coin.wav", 22_050, 18_069),
        ("raylib/weird.wav", 22_050, 24_344),
        ("raylib/spring.wav", 22_050, 15_609),
        ("scipy/test-8000Hz-le-2ch-1byteu.wav", 8000, 800),
        ("scipy/test-44100Hz-2ch-32bit-float-le.wav", 44_100, 441),
        ("scipy/test-44100Hz-le-1ch-4bytes.wav", 44_100, 4410),
        ("kenney/laser1.ogg", 44_100, 70_895),
        ("kenney/phaseJump1.ogg", 44_100, 17_920),
        ("kenney/rockHit2.ogg", 96_000, 74_380),
        ("raylib/target.ogg", 22_050, 44_100),
    ] {
        let (found_rate, frames) = decode(path);
        assert_eq!((found_rate, frames.len()), (rate, length), "{path}");
        let mut desk = Desk::new(&[corpus(path)], &[]);
        desk.audio.play(SOUNDS[0]);
        let heard = desk.hear((length as u64 * 44_100).div_ceil(rate.into()) as usize);
        assert!(peak(&heard) > peak(&frames) / 2, "{path}");
        assert_eq!(peak(&desk.hear(1000)), 0, "{path}");
    }
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn modules_of_every_kind_play_and_survive_damage() {
    for path in ["openmpt/test.mod", "openmpt/test.xm", "openmpt/test.s3m", "song/battle_clean.it"]
    {
        let mut desk = Desk::new(&[], &[corpus(path)]);
        desk.audio.play_music(TUNES[0]);
        let heard = desk.hear(5 * 44_100);
        // The others test loaders, and are not songs.
        if path.starts_with("song") {
            assert!(heard.chunks(44_100).all(|second| peak(second) > 3000));
        }
        assert!(files::play_damaged(&corpus(path), 30) > 0, "{path}");
    }
}
