//! Reads little-endian fields, and compressed data whose size is known, from untrusted bytes.

use std::io::Read;

pub type Result<T> = std::result::Result<T, String>;

/// The bytes that are left to read.
#[derive(Clone, Copy)]
pub struct Fields<'b>(pub &'b [u8]);

impl<'b> Fields<'b> {
    pub fn take(&mut self, count: usize) -> Result<&'b [u8]> {
        self.0.split_off(..count).ok_or_else(|| "the file is cut off".into())
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let bytes = self.take(N)?;
        Ok(std::array::from_fn(|index| bytes[index]))
    }

    pub fn u8(&mut self) -> Result<u8> {
        self.array().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Result<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub fn i16(&mut self) -> Result<i16> {
        self.array().map(i16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Result<u32> {
        self.array().map(u32::from_le_bytes)
    }

    pub fn i32(&mut self) -> Result<i32> {
        self.array().map(i32::from_le_bytes)
    }
}

/// Reads `length` bytes from a decompressor, and never more than one past them.
pub fn inflate(decoder: impl Read, length: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = decoder.take(length as u64 + 1).read_to_end(&mut bytes);
    match read.map_err(|error| format!("compressed data is damaged: {error}"))? {
        count if count > length => {
            Err(format!("data inflates past the {length} bytes it should hold"))
        }
        count if count < length => {
            Err(format!("data holds {count} bytes, and should hold {length}"))
        }
        _ => Ok(bytes),
    }
}
