//! MP3, FLAC and ADPCM, through Symphonia's decoders.

use std::io::{Cursor, ErrorKind};

use mode13_formats::sound::LoopPoints;
use symphonia_bundle_flac::{FlacDecoder, FlacReader};
use symphonia_bundle_mp3::{MpaDecoder, MpaReader};
use symphonia_codec_adpcm::AdpcmDecoder;
use symphonia_core::audio::{AudioBufferRef, Channels, SampleBuffer};
use symphonia_core::codecs::{CodecParameters, CodecType, Decoder, DecoderOptions};
use symphonia_core::errors::Error;
use symphonia_core::formats::{FormatOptions, FormatReader, Packet};
use symphonia_core::io::MediaSourceStream;

use super::{Block, CUT_OFF, Recording, mix_down};

fn explain(error: Error) -> String {
    match error {
        Error::IoError(_) => format!("{CUT_OFF} or damaged"),
        other => format!("the file is damaged ({other})"),
    }
}

/// The file after its ID3 tags, which may hold a picture that looks like sound in places.
pub fn without_tag(mut file: &[u8]) -> &[u8] {
    while let [b'I', b'D', b'3', _, _, _, a, b, c, d, rest @ ..] = file {
        let size =
            [a, b, c, d].into_iter().fold(0, |size, byte| size << 7 | usize::from(byte & 0x7f));
        file = rest.get(size..).unwrap_or_default();
    }
    file
}

pub fn open_mp3(file: &[u8]) -> Result<Recording<'static>, String> {
    open::<MpaReader, MpaDecoder>(file, true)
}

pub fn open_flac(file: &[u8]) -> Result<Recording<'static>, String> {
    open::<FlacReader, FlacDecoder>(file, false)
}

fn open<R: FormatReader + 'static, D: Decoder + 'static>(
    file: &[u8],
    is_lossy: bool,
) -> Result<Recording<'static>, String> {
    let stream = MediaSourceStream::new(Box::new(Cursor::new(file.to_vec())), Default::default());
    let options = FormatOptions { enable_gapless: true, ..FormatOptions::default() };
    let mut format = R::try_new(stream, &options).map_err(explain)?;
    let parameters = format.default_track().ok_or(CUT_OFF)?.codec_params.clone();
    let (rate, channels) = (
        parameters.sample_rate.unwrap_or(0),
        parameters.channels.map_or(2, Channels::count).clamp(1, 2),
    );
    let tags = format.metadata().current().map(|it| it.tags().to_vec()).unwrap_or_default();
    let tags: Vec<_> = tags.into_iter().map(|tag| (tag.key, tag.value.to_string())).collect();
    let repeat =
        LoopPoints::from_comments(tags.iter().map(|(key, value)| (&**key, &**value)), rate);
    let mut decoder = D::try_new(&parameters, &DecoderOptions::default()).map_err(explain)?;
    // An MP3 file's length is often only an estimate.
    let least = if is_lossy { 1 } else { parameters.n_frames.unwrap_or(0) };
    let mut frames = 0;
    let next = move || loop {
        let packet = match format.next_packet() {
            Ok(packet) => packet,
            Err(Error::IoError(end))
                if end.kind() == ErrorKind::UnexpectedEof && frames >= least =>
            {
                return None;
            }
            Err(error) => return Some(Err(explain(error))),
        };
        match decoder.decode(&packet) {
            Ok(sound) => {
                frames += sound.frames() as u64;
                return Some(Ok(block(sound, channels)));
            }
            // Players pass over a bad frame, and a file that was cut from a longer one starts with some.
            Err(Error::DecodeError(_) | Error::IoError(_)) if is_lossy => {}
            Err(error) => return Some(Err(explain(error))),
        }
    };
    Ok(Recording { rate, channels, repeat, is_lossy, blocks: Box::new(std::iter::from_fn(next)) })
}

/// Decodes one block at a time, of `frames` frames in one or two channels.
pub fn adpcm(
    codec: CodecType,
    channels: usize,
    frames: u64,
) -> Result<impl FnMut(&[u8]) -> Block, String> {
    let mut parameters = CodecParameters::new();
    let layout = if channels == 1 {
        Channels::FRONT_LEFT
    } else {
        Channels::FRONT_LEFT | Channels::FRONT_RIGHT
    };
    // The rate makes no difference to the samples.
    parameters.for_codec(codec).with_sample_rate(1).with_channels(layout);
    parameters.with_frames_per_block(frames).with_max_frames_per_packet(frames);
    let mut decoder =
        AdpcmDecoder::try_new(&parameters, &DecoderOptions::default()).map_err(explain)?;
    Ok(move |bytes: &[u8]| {
        let sound =
            decoder.decode(&Packet::new_from_slice(0, 0, frames, bytes)).map_err(explain)?;
        Ok(block(sound, channels))
    })
}

fn block(sound: AudioBufferRef, channels: usize) -> Vec<i16> {
    let (mut block, own) = (Vec::new(), sound.spec().channels.count().max(1));
    let mut samples = SampleBuffer::<f32>::new(sound.capacity() as u64, *sound.spec());
    if sound.frames() > 0 {
        samples.copy_interleaved_ref(sound);
    }
    samples.samples().chunks_exact(own).for_each(|frame| mix_down(frame, channels, &mut block));
    block
}
