//! Class file strings as `str`, without loss.
//!
//! Modified UTF-8 differs from UTF-8 only for NUL and surrogates. Each byte that `str` cannot hold stands as a
//! private-use character from U+10FF00 up, so nearly every string is borrowed as it is, and all are written back
//! exactly.

use std::borrow::Cow;

const ESCAPES: u32 = 0x10_FF00;
/// The first byte of every escape in UTF-8. Modified UTF-8 never has it.
const ESCAPE_LEAD: u8 = 0xF4;

pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes)
        && (text.is_ascii() || !bytes.contains(&ESCAPE_LEAD))
    {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(bytes.len() * 2);
    for chunk in bytes.utf8_chunks() {
        if !chunk.valid().as_bytes().contains(&ESCAPE_LEAD) {
            text.push_str(chunk.valid());
        } else {
            for character in chunk.valid().chars() {
                match u32::from(character) < ESCAPES {
                    true => text.push(character),
                    false => text.extend(character.encode_utf8(&mut [0; 4]).bytes().filter_map(escape)),
                }
            }
        }
        text.extend(chunk.invalid().iter().copied().filter_map(escape));
    }
    Cow::Owned(text)
}

pub fn encode(text: &str) -> Cow<'_, [u8]> {
    if text.is_ascii() || !text.as_bytes().contains(&ESCAPE_LEAD) {
        return Cow::Borrowed(text.as_bytes());
    }
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match u32::from(character).checked_sub(ESCAPES) {
            Some(byte) => bytes.push(byte as u8),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    Cow::Owned(bytes)
}

/// The string as a person reads it, with surrogate pairs joined.
pub fn readable(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { String::from_utf16_lossy(&code_units(text)) }
}

/// The string as Java sees it.
pub fn code_units(text: &str) -> Vec<u16> {
    let bytes = encode(text);
    let mut bytes = bytes.iter().map(|&byte| u16::from(byte));
    let mut units = Vec::with_capacity(text.len());
    while let Some(lead) = bytes.next() {
        let mut tail = || bytes.next().unwrap_or(0) & 0x3F;
        units.push(match lead {
            0..0x80 => lead,
            0x80..0xE0 => (lead & 0x1F) << 6 | tail(),
            _ => (lead & 0x0F) << 12 | tail() << 6 | tail(),
        });
    }
    units
}

/// The string whose Java characters are these bytes.
pub fn from_latin1(bytes: &[u8]) -> String {
    let mut encoded = Vec::with_capacity(bytes.len() * 2);
    for &byte in bytes {
        match byte {
            1..0x80 => encoded.push(byte),
            _ => encoded.extend([0xC0 | byte >> 6, 0x80 | byte & 0x3F]),
        }
    }
    decode(&encoded).into_owned()
}

fn escape(byte: u8) -> Option<char> {
    char::from_u32(ESCAPES + u32::from(byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_come_back() {
        let samples: [&[u8]; 5] =
            [b"plain", b"a\xC0\x80b", b"\xED\xA0\xBD\xED\xB8\x80", b"\xF4\x8F\xBC\x81", b"\xFF\xF4\x80\x80\x80"];
        for bytes in samples {
            assert_eq!(&*encode(&decode(bytes)), bytes);
        }
    }

    #[test]
    fn surrogates_join_for_people() {
        assert_eq!(readable(&decode(b"\xED\xA0\xBD\xED\xB8\x80\xC3\xA9")), "\u{1F600}é");
    }

    #[test]
    fn latin1_gives_one_unit_for_each_byte() {
        let bytes: Vec<u8> = (0..=255).collect();
        assert_eq!(code_units(&from_latin1(&bytes)), (0..=255).collect::<Vec<u16>>());
    }
}
