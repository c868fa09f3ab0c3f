//! Checked big-endian reading, and writing, for every binary format of the crate.

pub type Result<T> = std::result::Result<T, Fault>;

/// Why bytes could not be read or written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Malformed(String),
    /// A limit of ours, by name.
    PastLimit(String),
    /// The edited method no longer fits in 64 KiB.
    CodeTooLarge,
    /// The edited class has more constants or members than the format can count.
    ClassTooLarge,
}

pub fn malformed<T>(what: impl Into<String>) -> Result<T> {
    Err(Fault::Malformed(what.into()))
}

/// One level deeper than `depth`, if [`crate::limits::NESTING`] allows it.
pub fn nest(depth: usize, inside: &str) -> Result<usize> {
    let limit = crate::limits::NESTING;
    if depth >= limit {
        return Err(Fault::PastLimit(format!("nesting in {inside} is deeper than the limit of {limit} levels")));
    }
    Ok(depth + 1)
}

#[derive(Clone, Debug)]
pub struct Reader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn is_empty(&self) -> bool {
        self.position == self.bytes.len()
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    /// The bytes from an earlier position to the present one.
    pub fn since(&self, start: usize) -> &'a [u8] {
        &self.bytes[start..self.position]
    }

    #[inline]
    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        match self.rest().get(..length) {
            Some(taken) => {
                self.position += length;
                Ok(taken)
            }
            None => Err(self.cut_short(length)),
        }
    }

    /// A reader of the next `length` bytes whose positions continue this one's.
    pub fn section(&mut self, length: usize) -> Result<Self> {
        let position = self.position;
        self.take(length)?;
        Ok(Self { bytes: &self.bytes[..self.position], position })
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut array = [0; N];
        array.copy_from_slice(self.take(N)?);
        Ok(array)
    }

    #[inline]
    pub fn u8(&mut self) -> Result<u8> {
        self.array().map(u8::from_be_bytes)
    }

    #[inline]
    pub fn u16(&mut self) -> Result<u16> {
        self.array().map(u16::from_be_bytes)
    }

    #[inline]
    pub fn u32(&mut self) -> Result<u32> {
        self.array().map(u32::from_be_bytes)
    }

    /// A 16-bit count, then that many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let count = usize::from(self.u16()?);
        let mut items = Vec::with_capacity(count.min(self.rest().len()));
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn finish(&self) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        malformed(format!("{} stray bytes follow the end at offset {}", self.rest().len(), self.position))
    }

    #[cold]
    fn cut_short(&self, wanted: usize) -> Fault {
        let (position, left) = (self.position, self.rest().len());
        Fault::Malformed(format!("it is cut short: offset {position} needs {wanted} more bytes, and {left} are left"))
    }
}

pub trait Put {
    fn put_u16(&mut self, value: u16);
    fn put_u32(&mut self, value: u32);
    /// A 16-bit count, then the items.
    fn put_list<T>(&mut self, items: &[T], item: impl FnMut(&mut Self, &T) -> Result<()>) -> Result<()>;
    fn put_u16_list(&mut self, items: &[u16]) -> Result<()> {
        self.put_list(items, |out, &item| {
            out.put_u16(item);
            Ok(())
        })
    }
}

impl Put for Vec<u8> {
    fn put_u16(&mut self, value: u16) {
        self.extend_from_slice(&value.to_be_bytes());
    }

    fn put_u32(&mut self, value: u32) {
        self.extend_from_slice(&value.to_be_bytes());
    }

    fn put_list<T>(&mut self, items: &[T], mut item: impl FnMut(&mut Self, &T) -> Result<()>) -> Result<()> {
        self.put_u16(u16::try_from(items.len()).map_err(|_| Fault::ClassTooLarge)?);
        items.iter().try_for_each(|each| item(self, each))
    }
}
