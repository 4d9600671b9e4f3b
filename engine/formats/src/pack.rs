//! The pack: all of a game's assets in one file.
//!
//! | Bytes | Hold |
//! |---|---|
//! | 4 | `M13P` |
//! | 4 | the format's version, little-endian |
//! | 4 | the length of the index, little-endian |
//! | that length | the index: a [`Pack`] in postcard, compressed with zlib |
//! | the rest | each page and file in the order of the index: a 4-byte length, then its bytes |
//!
//! From version 2, tracker music is compressed with zlib. A pack is written as version 1 if that
//! can hold it, so that a mod also loads in a game that was built before version 2.

use std::fmt;
use std::ops::{Deref, Range};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::sound::is_recording;
use crate::version::{self, LATEST};
use crate::{Font, Map, Sprite, budget, check};

/// The longest side of a page: the largest texture of a Raspberry Pi.
pub const MAX_PAGE_SIZE: u16 = 2048;

const MAGIC: &[u8; 4] = b"M13P";
/// Room for several layers of a 4,000 by 4,000 map.
const MAX_INDEX_BYTES: usize = 256 << 20;
/// Of all the tracker music together.
const MAX_MODULE_BYTES: usize = 256 << 20;

/// All of a game's assets. In each list, position is what generated names refer to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pack {
    /// The atlas.
    #[serde(deserialize_with = "budget::list")]
    pub pages: Vec<Page>,
    /// Sprites, and the pictures of tiles and image layers.
    #[serde(deserialize_with = "budget::list")]
    pub sprites: Vec<Sprite>,
    /// Maps.
    #[serde(deserialize_with = "budget::list")]
    pub maps: Vec<Map>,
    /// Fonts.
    #[serde(deserialize_with = "budget::list")]
    pub fonts: Vec<Font>,
    /// Sound effects, as WAV or Ogg Vorbis files.
    #[serde(deserialize_with = "budget::list")]
    pub sounds: Vec<File>,
    /// Music, as those or as modules.
    #[serde(deserialize_with = "budget::list")]
    pub music: Vec<File>,
    /// GLSL, in UTF-8.
    #[serde(deserialize_with = "budget::list")]
    pub shaders: Vec<File>,
    /// RON, in UTF-8, and any other file that a game reads itself.
    #[serde(deserialize_with = "budget::list")]
    pub data: Vec<File>,
}

/// One picture of the atlas.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    /// Width and height, from 1 to [`MAX_PAGE_SIZE`].
    pub size: [u16; 2],
    /// A PNG file of that size, with straight alpha.
    #[serde(skip)]
    pub png: Bytes,
}

/// A file that is carried whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct File {
    /// Unique in its list, with `/` between folders and no extension.
    pub name: String,
    /// The source's path under the assets folder, for messages.
    pub path: String,
    /// Its content.
    #[serde(skip)]
    pub bytes: Bytes,
}

/// Why bytes are not a pack.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PackError {
    /// They are something else.
    #[error("it is not a mode13 pack")]
    NotAPack,
    /// A later mode13 made them.
    #[error("it is a version {0} pack, and this program reads up to version {LATEST}")]
    TooNew(u32),
    /// They were cut off or changed.
    #[error("the pack is damaged: {0}")]
    Damaged(String),
}

impl Pack {
    /// Reads a pack. Its pages and files share `bytes`; they are not copied.
    ///
    /// Every reference, size and order that these types document is checked. Of a page, only the
    /// PNG header is. Whatever the bytes are, reading them takes a bounded amount of memory.
    pub fn read(bytes: impl Into<Bytes>) -> Result<Self, PackError> {
        let mut rest = bytes.into();
        if rest.take(4).as_deref() != Ok(MAGIC) {
            return Err(PackError::NotAPack);
        }
        let version = rest.take_u32()?;
        if version > LATEST {
            return Err(PackError::TooNew(version));
        }
        let index = inflate(&rest.take_counted()?, MAX_INDEX_BYTES)?;
        let (pack, _) = version::with(version, || budget::within(|| postcard::from_bytes(&index)));
        let mut pack: Self = pack.map_err(PackError::Damaged)?;
        for page in &mut pack.pages {
            page.png = rest.take_counted()?;
        }
        let files = [&mut pack.sounds, &mut pack.music, &mut pack.shaders, &mut pack.data];
        for file in files.into_iter().flatten() {
            file.bytes = rest.take_counted()?;
        }
        let mut room = MAX_MODULE_BYTES;
        for file in pack.music.iter_mut().filter(|file| version >= 2 && !is_recording(&file.bytes))
        {
            file.bytes = inflate(&file.bytes, room)?.into();
            room -= file.bytes.len();
        }
        check::pack(&pack).map_err(PackError::Damaged)?;
        Ok(pack)
    }

    /// The pack as a file. The same pack always gives the same bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let index_as = |version| {
            version::with(version, || {
                postcard::to_stdvec(self).expect("plain data always serialises")
            })
        };
        let (version, index) = match index_as(1) {
            (index, false) if self.music.iter().all(|file| is_recording(&file.bytes)) => (1, index),
            _ => (2u32, index_as(2).0),
        };
        let deflate = |bytes: &[u8]| miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6);
        let stored = |file: &File| match is_recording(&file.bytes) {
            true => file.clone(),
            false => File { bytes: deflate(&file.bytes).into(), ..File::default() },
        };
        let (index, music) = (deflate(&index), self.music.iter().map(stored).collect());
        let pages = self.pages.iter().map(|page| &*page.png);
        let files = [&self.sounds, &music, &self.shaders, &self.data];
        let files = files.into_iter().flatten().map(|file| &*file.bytes);
        let mut out = [*MAGIC, version.to_le_bytes()].concat();
        for part in [&*index].into_iter().chain(pages).chain(files) {
            out.extend((part.len() as u32).to_le_bytes());
            out.extend(part);
        }
        out
    }
}

fn inflate(bytes: &[u8], limit: usize) -> Result<Vec<u8>, PackError> {
    let inflated = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(bytes, limit);
    let mut inflated = inflated.map_err(|error| PackError::Damaged(error.to_string()))?;
    inflated.shrink_to_fit();
    Ok(inflated)
}

/// Bytes that are cheap to clone: part of the program, or part of a shared buffer.
#[derive(Clone)]
pub struct Bytes {
    source: Source,
    range: Range<usize>,
}

#[derive(Clone)]
enum Source {
    Static(&'static [u8]),
    Shared(Arc<Vec<u8>>),
}

impl Bytes {
    fn take(&mut self, count: usize) -> Result<Self, PackError> {
        if count > self.range.len() {
            return Err(PackError::Damaged("it is cut off".into()));
        }
        let start = self.range.start;
        self.range.start += count;
        Ok(Self { source: self.source.clone(), range: start..start + count })
    }

    fn take_u32(&mut self) -> Result<u32, PackError> {
        let bytes = self.take(4)?;
        Ok(u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]))
    }

    fn take_counted(&mut self) -> Result<Self, PackError> {
        let count = self.take_u32()?;
        self.take(count as usize)
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match &self.source {
            Source::Static(bytes) => &bytes[self.range.clone()],
            Source::Shared(bytes) => &bytes[self.range.clone()],
        }
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl From<&'static [u8]> for Bytes {
    fn from(bytes: &'static [u8]) -> Self {
        Self { range: 0..bytes.len(), source: Source::Static(bytes) }
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self { range: 0..bytes.len(), source: Source::Shared(Arc::new(bytes)) }
    }
}

impl Default for Bytes {
    fn default() -> Self {
        Self::from(&[][..])
    }
}

impl PartialEq for Bytes {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} bytes", self.len())
    }
}
