//! Guessing what a mistyped word was meant to be.

/// Two words are alike if their Jaro-Winkler similarity is above this. One slip in a word of four letters passes.
const ALIKE: f64 = 0.8;

/// A question that names the known word most like `typed`, to end a message with. It is empty if none is alike.
pub fn did_you_mean(typed: &str, known: impl IntoIterator<Item: AsRef<str>>) -> String {
    let bare = |word: &str| format!("{:.40}", word.trim_start_matches('-')).to_lowercase();
    let mut best = (ALIKE, String::new());
    for word in known {
        let similarity = strsim::jaro_winkler(&bare(typed), &bare(word.as_ref()));
        if similarity > best.0 {
            best = (similarity, format!(" Did you mean '{:.40}'?", word.as_ref().escape_debug().to_string()));
        }
    }
    best.1
}
