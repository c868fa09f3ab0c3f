//! The `SourceDebugExtension` of a Kotlin class (JSR 45), which says where the lines of inlined code come from.

use std::sync::Arc;

use super::package_of;

#[derive(Debug, Default)]
pub struct SourceMap {
    /// The `KotlinDebug` stratum, which gives the line of the user's call.
    call_sites: Vec<Span>,
    /// The `Kotlin` stratum, which gives the line in the inlined function.
    origins: Vec<Span>,
}

#[derive(Debug)]
struct Span {
    file: Arc<str>,
    input_start: u32,
    output_start: u32,
    input_lines: u32,
    outputs_per_line: u32,
}

impl SourceMap {
    /// Lines that make no sense are passed over: the map only improves messages.
    pub fn parse(text: &str) -> Self {
        let mut map = Self::default();
        let (mut stratum, mut section, mut file_id) = ("", "", "");
        let mut files: Vec<(&str, Arc<str>)> = Vec::new();
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            if let Some(name) = line.strip_prefix("*S ") {
                (stratum, section) = (name, "");
                files.clear();
            } else if line.starts_with('*') {
                section = line;
            } else if section == "*F" {
                let path = if line.starts_with('+') { lines.next().unwrap_or("") } else { "" };
                let entry = line.trim_start_matches(['+', ' ']).split_once(' ');
                files.extend(entry.map(|(id, name)| (id, source_path(path, name).into())));
            } else if section == "*L" {
                let spans = if stratum == "KotlinDebug" { &mut map.call_sites } else { &mut map.origins };
                spans.extend(Span::parse(line, &mut file_id, &files));
            }
        }
        map
    }

    /// The user's file and line for a line of the class's line table.
    pub fn locate(&self, output_line: u32) -> Option<(&Arc<str>, u32)> {
        let call_site =
            self.call_sites.iter().find_map(|span| span.input_line(output_line).map(|_| (span, span.input_start)));
        let origin = || self.origins.iter().find_map(|span| Some((span, span.input_line(output_line)?)));
        call_site.or_else(origin).map(|(span, line)| (&span.file, line))
    }
}

/// A source file as the folder of its class's package and its own name.
pub fn source_path(class: &str, file_name: &str) -> String {
    match package_of(class) {
        "" => file_name.to_owned(),
        package => format!("{package}/{file_name}"),
    }
}

impl Span {
    /// `input[#file][,lines]:output[,outputs per line]`
    fn parse<'t>(line: &'t str, file_id: &mut &'t str, files: &[(&str, Arc<str>)]) -> Option<Self> {
        let with_count = |text: &'t str| match text.split_once(',') {
            Some((head, count)) => Some((head, count.parse().ok()?)),
            None => Some((text, 1)),
        };
        let (input, output) = line.split_once(':')?;
        let ((input, input_lines), (output, outputs_per_line)) = (with_count(input)?, with_count(output)?);
        let (input, id) = input.split_once('#').unwrap_or((input, file_id));
        *file_id = id;
        let file = files.iter().find(|(known, _)| *known == id)?.1.clone();
        Some(Self {
            file,
            input_start: input.parse().ok()?,
            output_start: output.parse().ok()?,
            input_lines,
            outputs_per_line,
        })
    }

    fn input_line(&self, output_line: u32) -> Option<u32> {
        let offset = output_line.checked_sub(self.output_start)?.checked_div(self.outputs_per_line)?;
        (offset < self.input_lines).then(|| self.input_start.saturating_add(offset))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inlined_lines_lead_to_the_call() {
        let map = SourceMap::parse(
            "SMAP\na.kt\nKotlin\n*S Kotlin\n*F\n+ 1 a.kt\np/A\n+ 2 b.kt\nq/BKt\n*L\n1#1,20:1\n150#2,3:21\n7#2:24\n\
             *S KotlinDebug\n*F\n+ 1 a.kt\np/A\n*L\n9#1:21,3\n*E\n",
        );
        let locate = |line| map.locate(line).map(|(file, line)| (&**file, line));
        assert_eq!(locate(5), Some(("p/a.kt", 5)));
        assert_eq!(locate(23), Some(("p/a.kt", 9)));
        assert_eq!(locate(24), Some(("q/b.kt", 7)));
        assert_eq!(locate(25), None);
    }
}
