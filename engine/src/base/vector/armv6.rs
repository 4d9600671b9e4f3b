//! Sound, with the instructions that ARMv6 has for pairs of 16-bit numbers.
//!
//! A pair is loaded and stored as one word, which these CPUs do at any even address.

use std::arch::asm;

use super::scalar::{self, GAIN_BITS, GLIDE_BITS, Playhead, STEP_BITS};

const _: () = assert!(STEP_BITS == 15 && GAIN_BITS == 14, "the assembly holds these numbers");

/// `smlawb` drops 16 bits of its product, so a gain is given to it with that many.
const WIDENING: u32 = 16 - GAIN_BITS;

/// Leaves the value between two samples in the low half of `value`, and moves `at` on.
macro_rules! interpolate {
    () => {
        "lsr {value}, {at}, #15
         ldr {value}, [{data}, {value}, lsl #1]
         bic {part}, {at}, #0x8000
         pkhbt {part}, {part}, {part}, lsl #16
         add {at}, {at}, {step}
         smusdx {part}, {part}, {value}
         cmp {at}, {limit}
         add {value}, {value}, {part}, asr #15"
    };
}

/// The place at which `frames` or the data's pairs run out, if the loop can run at least once.
#[inline(always)]
fn limit(frames: usize, data: &[i16], head: &Playhead) -> Option<u32> {
    let last_pair = (data.len().saturating_sub(1).min(0xffff) as u64) << STEP_BITS;
    let limit = last_pair.min(u64::from(head.at) + u64::from(head.step) * frames as u64) as u32;
    (head.at < limit && head.step < 1 << 31).then_some(limit)
}

#[inline]
pub(crate) fn add_resampled(sums: &mut [[i32; 2]], data: &[i16], head: &mut Playhead) -> usize {
    let Some(limit) = limit(sums.len(), data, head) else {
        return scalar::add_resampled(sums, data, head);
    };
    let (first, mut next) = (sums.as_ptr().addr(), sums.as_mut_ptr());
    // SAFETY: below `limit`, a place has two samples in `data`, and its frame is in `sums`.
    unsafe {
        asm!(
            "2:",
            interpolate!(),
            "ldm {next}, {{r0, r1}}",
            "smlawb r0, {left}, {value}, r0",
            "smlawb r1, {right}, {value}, r1",
            "stm {next}!, {{r0, r1}}",
            "blo 2b",
            at = inout(reg) head.at,
            next = inout(reg) next,
            step = in(reg) head.step,
            limit = in(reg) limit,
            data = in(reg) data.as_ptr(),
            left = in(reg) head.gains[0] >> GLIDE_BITS << WIDENING,
            right = in(reg) head.gains[1] >> GLIDE_BITS << WIDENING,
            value = out(reg) _,
            part = out(reg) _,
            out("r0") _,
            out("r1") _,
            options(nostack),
        );
    }
    (next.addr() - first) / size_of::<[i32; 2]>()
}

#[inline]
pub(crate) fn add_gliding(sums: &mut [[i32; 2]], data: &[i16], head: &mut Playhead) -> usize {
    /// This puts a gain's whole part in the top half of its word.
    const RAISE: u32 = 16 - GLIDE_BITS;
    let Some(limit) = limit(sums.len(), data, head) else {
        return scalar::add_gliding(sums, data, head);
    };
    let (first, mut next) = (sums.as_ptr().addr(), sums.as_mut_ptr());
    let [mut left, mut right] = head.gains.map(|gain| gain << RAISE);
    // SAFETY: below `limit`, a place has two samples in `data`, and its frame is in `sums`.
    unsafe {
        asm!(
            "2:",
            // There are no registers left to keep the slopes in.
            "ldm {slopes}, {{r0, r1}}",
            interpolate!(),
            "add {left}, {left}, r0, lsl #{RAISE}",
            "add {right}, {right}, r1, lsl #{RAISE}",
            "smulbt {part}, {value}, {left}",
            "smulbt {value}, {value}, {right}",
            "ldm {next}, {{r0, r1}}",
            "add r0, r0, {part}, asr #14",
            "add r1, r1, {value}, asr #14",
            "stm {next}!, {{r0, r1}}",
            "blo 2b",
            at = inout(reg) head.at,
            next = inout(reg) next,
            left = inout(reg) left,
            right = inout(reg) right,
            step = in(reg) head.step,
            limit = in(reg) limit,
            data = in(reg) data.as_ptr(),
            slopes = in(reg) head.slopes.as_ptr(),
            value = out(reg) _,
            part = out(reg) _,
            RAISE = const RAISE,
            out("r0") _,
            out("r1") _,
            options(nostack),
        );
    }
    head.gains = [left >> RAISE, right >> RAISE];
    (next.addr() - first) / size_of::<[i32; 2]>()
}

#[inline]
pub(crate) fn add_scaled(sums: &mut [[i32; 2]], frames: &[[i16; 2]], gains: [i32; 2]) {
    let even = sums.len().min(frames.len()) & !1;
    if even > 0 {
        // SAFETY: it takes two frames at a time, of the `even` that both slices have.
        unsafe {
            asm!(
                "2:",
                "ldr {first}, [{frames}], #4",
                "ldr {second}, [{frames}], #4",
                "ldm {sums}, {{r0-r3}}",
                "subs {count}, {count}, #2",
                "smlawb r0, {left}, {first}, r0",
                "smlawt r1, {right}, {first}, r1",
                "smlawb r2, {left}, {second}, r2",
                "smlawt r3, {right}, {second}, r3",
                "stm {sums}!, {{r0-r3}}",
                "bne 2b",
                sums = inout(reg) sums.as_mut_ptr() => _,
                frames = inout(reg) frames.as_ptr() => _,
                count = inout(reg) even => _,
                left = in(reg) gains[0] << WIDENING,
                right = in(reg) gains[1] << WIDENING,
                first = out(reg) _,
                second = out(reg) _,
                out("r0") _,
                out("r1") _,
                out("r2") _,
                out("r3") _,
                options(nostack),
            );
        }
    }
    scalar::add_scaled(&mut sums[even..], &frames[even..], gains);
}

#[inline]
pub(crate) fn narrow(sums: &[[i32; 2]], frames: &mut [[i16; 2]]) -> bool {
    /// The flag that `ssat` sets when it clamps, and nothing else clears.
    const SATURATED: u32 = 1 << 27;
    let (even, mut flags) = (sums.len().min(frames.len()) & !1, 0u32);
    if even > 0 {
        // SAFETY: it takes two frames at a time, of the `even` that both slices have.
        unsafe {
            asm!(
                "msr APSR_nzcvq, {flags}",
                "2:",
                "ldm {sums}!, {{r0-r3}}",
                "subs {count}, {count}, #2",
                "ssat r0, #16, r0",
                "ssat r1, #16, r1",
                "ssat r2, #16, r2",
                "ssat r3, #16, r3",
                "pkhbt r0, r0, r1, lsl #16",
                "pkhbt r2, r2, r3, lsl #16",
                "str r0, [{frames}], #4",
                "str r2, [{frames}], #4",
                "bne 2b",
                "mrs {flags}, APSR",
                sums = inout(reg) sums.as_ptr() => _,
                frames = inout(reg) frames.as_mut_ptr() => _,
                count = inout(reg) even => _,
                flags = inout(reg) flags,
                out("r0") _,
                out("r1") _,
                out("r2") _,
                out("r3") _,
                options(nostack),
            );
        }
    }
    scalar::narrow(&sums[even..], &mut frames[even..]) && flags & SATURATED == 0
}
