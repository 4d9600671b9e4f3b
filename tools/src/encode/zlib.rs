//! Makes one zlib stream on all cores. libdeflate has no way to leave a stream open, so large input
//! is compressed in pieces, and each piece but the last is then opened again.

use libdeflater::{CompressionLvl, Compressor, adler32};
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_STOP_ON_BLOCK_BOUNDARY;
use miniz_oxide::inflate::core::{BlockBoundaryState, DecompressorOxide, decompress};
use rayon::prelude::*;

/// A piece cannot refer to the one before it. At this size, that costs under 1%.
const MAX_PIECE_BYTES: usize = 1 << 21;
const HEADER: [u8; 2] = [0x78, 0xda];
const WINDOW_BYTES: usize = 1 << 15;

/// The result does not depend on the number of cores.
pub fn compress(bytes: &[u8], level: i32) -> Vec<u8> {
    compress_in(bytes.len().div_ceil(MAX_PIECE_BYTES).max(1), bytes, level)
}

fn compress_in(count: usize, bytes: &[u8], level: i32) -> Vec<u8> {
    let piece = |index: usize| {
        let [start, end] = [index, index + 1].map(|it| it * bytes.len().div_ceil(count));
        let mut blocks = deflate(&bytes[start.min(bytes.len())..end.min(bytes.len())], level);
        if index + 1 < count {
            leave_open(&mut blocks);
        }
        blocks
    };
    let pieces: Vec<_> = (0..count).into_par_iter().map(piece).collect();
    [&HEADER[..], &pieces.concat(), &adler32(bytes).to_be_bytes()].concat()
}

fn deflate(bytes: &[u8], level: i32) -> Vec<u8> {
    let mut compressor = Compressor::new(CompressionLvl::new(level).unwrap_or_default());
    let mut out = vec![0; compressor.deflate_compress_bound(bytes.len())];
    let length = compressor.deflate_compress(bytes, &mut out).expect("the bound is always enough");
    out.truncate(length);
    out
}

/// Clears the bit that marks the last block as final, and adds an empty stored block, which ends
/// on a whole byte. Blocks do not give their lengths, so they are found by decoding.
fn leave_open(blocks: &mut Vec<u8>) {
    let (mut bit, mut is_last) = (0, false);
    while !is_last {
        is_last = blocks[bit / 8] >> (bit % 8) & 1 == 1;
        blocks[bit / 8] &= !(1 << (bit % 8));
        bit = end_of_block(blocks, bit);
    }
    // The stored block's header is three zero bits, and so is the padding around it.
    blocks.resize((bit + 3).div_ceil(8), 0);
    blocks.extend([0, 0, 0xff, 0xff]);
}

/// Takes the position in bits of a block that is not final, and returns that of the next.
fn end_of_block(blocks: &[u8], start: usize) -> usize {
    let mut read = start.div_ceil(8);
    let mut decoder = DecompressorOxide::from_block_boundary_state(&BlockBoundaryState {
        num_bits: (read * 8 - start) as u8,
        bit_buf: if start.is_multiple_of(8) { 0 } else { blocks[start / 8] >> (start % 8) },
        ..BlockBoundaryState::default()
    });
    // What is decoded is of no use, so it goes round in a ring.
    let mut ring = vec![0; WINDOW_BYTES];
    loop {
        let flags = TINFL_FLAG_STOP_ON_BLOCK_BOUNDARY;
        let (status, taken, _) = decompress(&mut decoder, &blocks[read..], &mut ring, 0, flags);
        read += taken;
        if status != TINFLStatus::HasMoreOutput {
            let end = decoder.block_boundary_state().expect("libdeflate writes whole blocks");
            return read * 8 - usize::from(end.num_bits);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn pieces_join_into_one_stream_wherever_their_blocks_end() {
        let mut state = 1_u32;
        // Noise makes stored blocks, a few values make coded ones, and a change starts a new block.
        let mut byte = |at: usize| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 24) as u8 & [3, 0, 0xff, 0x30][at / 40_000 % 4]
        };
        let bytes: Vec<u8> = (0..400_000).map(&mut byte).collect();
        for length in (0..200).chain([40_001, 131_072, 399_999, 400_000]) {
            for (count, level) in [(1, 9), (2, 2), (3, 9), (7, 10)] {
                let (stream, mut found) = (compress_in(count, &bytes[..length], level), Vec::new());
                flate2::read::ZlibDecoder::new(&*stream).read_to_end(&mut found).unwrap();
                assert!(found == bytes[..length], "{length} bytes in {count} pieces");
            }
        }
    }
}
