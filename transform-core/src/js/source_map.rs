//! Moves a source map's generated positions along with the edits. All else in the map stays byte for byte.

use serde::Serialize;

use super::Edit;

/// A line from 0, and a column in UTF-16 units, as source maps count.
type Position = (u32, u32);

/// One edit, as it moves what follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Shift {
    old_start: Position,
    old_end: Position,
    new_start: Position,
    new_end: Position,
}

pub fn shifts(text: &str, edits: &[Edit]) -> Vec<Shift> {
    let (mut old, mut new, mut copied) = ((0, 0), (0, 0), 0);
    let shift = |edit: &Edit| {
        let kept = &text[copied..edit.start as usize];
        let (old_start, new_start) = (advance(old, kept), advance(new, kept));
        (old, new, copied) = (
            advance(old_start, &text[edit.start as usize..edit.end as usize]),
            advance(new_start, &edit.text),
            edit.end as usize,
        );
        Shift { old_start, old_end: old, new_start, new_end: new }
    };
    edits.iter().map(shift).collect()
}

/// The error says what is wrong with the map.
pub fn adjust(map: &[u8], shifts: &[Shift]) -> Result<Vec<u8>, &'static str> {
    let range = mappings_in(map).ok_or("it has no `mappings`")?;
    let (mut encoded, mut previous) = (Vec::with_capacity(range.len()), Segment::default());
    let mut segments = decode(&map[range.clone()]).ok_or("its `mappings` are not valid")?;
    segments.iter_mut().for_each(|segment| segment.generated = moved(segment.generated, shifts));
    segments.sort_by_key(|segment| segment.generated);
    // Of those that come to the same place, the last is the one that held for the text there.
    segments.reverse();
    segments.dedup_by_key(|segment| segment.generated);
    segments.reverse();
    for (index, segment) in segments.into_iter().enumerate() {
        if segment.generated.0 > previous.generated.0 {
            encoded.resize(encoded.len() + (segment.generated.0 - previous.generated.0) as usize, b';');
            previous.generated = (segment.generated.0, 0);
        } else if index > 0 {
            encoded.push(b',');
        }
        write_number(&mut encoded, i64::from(segment.generated.1) - i64::from(previous.generated.1));
        previous.generated = segment.generated;
        for field in 0..segment.fields {
            write_number(
                &mut encoded,
                segment.original[field] - std::mem::replace(&mut previous.original[field], segment.original[field]),
            );
        }
    }
    // Node.js misreads a last segment without a source, unless a separator follows it.
    encoded.extend(map[range.clone()].iter().rev().take_while(|&&byte| byte == b';'));
    Ok([&map[..range.start], &encoded, &map[range.end..]].concat())
}

#[derive(Clone, Copy, Default)]
struct Segment {
    generated: Position,
    /// Source, line, column and name, of which it has the first `fields`.
    original: [i64; 4],
    fields: usize,
}

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

fn advance((line, column): Position, text: &str) -> Position {
    let width = |text: &str| text.encode_utf16().count() as u32;
    match text.rsplit_once('\n') {
        Some((before, last)) => (line + 1 + memchr::memchr_iter(b'\n', before.as_bytes()).count() as u32, width(last)),
        None => (line, column + width(text)),
    }
}

/// A segment holds until the next one, so one inside replaced text still counts for what follows the replacement.
fn moved(position: Position, shifts: &[Shift]) -> Position {
    let Some(shift) = shifts[..shifts.partition_point(|shift| shift.old_start <= position)].last() else {
        return position;
    };
    match position.0.checked_sub(shift.old_end.0) {
        _ if position == shift.old_start => shift.new_start,
        Some(lines @ 1..) => (shift.new_end.0 + lines, position.1),
        Some(0) => (shift.new_end.0, shift.new_end.1.saturating_add(position.1.saturating_sub(shift.old_end.1))),
        None => shift.new_end,
    }
}

/// The text of the top-level `mappings`. Embedded sources may hold that word too, so strings are read whole.
fn mappings_in(map: &[u8]) -> Option<std::ops::Range<usize>> {
    let (mut at, mut depth, mut is_next) = (0, 0, false);
    while let Some(&byte) = map.get(at) {
        at += 1;
        match byte {
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth -= 1,
            b',' => is_next = false,
            b'"' => {
                let start = at;
                while *map.get(at)? != b'"' {
                    at += if map[at] == b'\\' { 2 } else { 1 };
                }
                if is_next {
                    return Some(start..at);
                }
                is_next = depth == 1 && &map[start..at] == b"mappings";
                at += 1;
            }
            _ => {}
        }
    }
    None
}

fn decode(mappings: &[u8]) -> Option<Vec<Segment>> {
    let (mut segments, mut original) = (Vec::new(), [0_i64; 4]);
    for (line, text) in (0..).zip(mappings.split(|&byte| byte == b';')) {
        let mut column = 0;
        for mut text in text.split(|&byte| byte == b',').filter(|text| !text.is_empty()) {
            column = u32::try_from(i64::from(column) + read_number(&mut text)?).ok()?;
            let mut fields = 0;
            while !text.is_empty() {
                *original.get_mut(fields)? += read_number(&mut text)?;
                fields += 1;
            }
            segments.push(Segment { generated: (line, column), original, fields });
        }
    }
    Some(segments)
}

fn read_number(text: &mut &[u8]) -> Option<i64> {
    let mut number = 0;
    for shift in (0..35).step_by(5) {
        let digit = text.split_off_first().and_then(|byte| DIGITS.iter().position(|digit| digit == byte))? as i64;
        number |= (digit & 31) << shift;
        if digit < 32 {
            return Some(if number & 1 == 0 { number >> 1 } else { -(number >> 1) });
        }
    }
    None
}

fn write_number(out: &mut Vec<u8>, number: i64) {
    let mut rest = number.unsigned_abs() << 1 | u64::from(number < 0);
    while rest >= 32 {
        out.push(DIGITS[(rest & 31 | 32) as usize]);
        rest >>= 5;
    }
    out.push(DIGITS[rest as usize]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_follow_removed_lines_and_longer_text() {
        let edit = |start, end, text: &str| Edit { start, end, text: text.to_owned() };
        // The first line goes, and `é` becomes three characters.
        let shifts = shifts("gone\né = b\nc", &[edit(0, 5, ""), edit(5, 7, "abc")]);
        let map = br#"{"sourcesContent":["\"mappings\":\"x\""],"mappings": "AAAA;AACA,IAAI;AACJ"}"#;
        let adjusted = String::from_utf8(adjust(map, &shifts).unwrap()).unwrap();
        assert_eq!(adjusted, r#"{"sourcesContent":["\"mappings\":\"x\""],"mappings": "AACA,MAAI;AACJ"}"#);
        assert!(adjust(br#"{"mappings":"A*"}"#, &shifts).is_err());
    }
}
