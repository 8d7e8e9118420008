//! Turns the header into the table of functions that calls.h includes, so that a new function is
//! tested and fuzzed as soon as it is declared.

/// The C source of the table.
pub fn function_table(header: &str) -> String {
    let uncommented = header.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, code)| code));
    let code: String = uncommented.collect();
    let code: Vec<_> =
        code.lines().filter(|line| !line.starts_with(['#', '}']) && !line.starts_with("extern")).collect();
    let (mut types, mut callers, mut rows) = (String::new(), String::new(), String::new());
    for declaration in code.join(" ").split(';').map(str::trim) {
        if let Some(handle) = declaration.strip_prefix("typedef struct ") {
            types += &format!("TYPE_{}, ", split_name(handle).1);
        }
        let Some((head, list)) = declaration.strip_suffix(')').and_then(|rest| rest.split_once('(')) else { continue };
        let (result, name) = split_name(head);
        let parameters: Vec<_> = list.split(',').filter(|&parameter| parameter != "void").map(split_name).collect();
        let (mut arguments, mut descriptions) = (Vec::new(), String::new());
        for (i, &(c_type, parameter)) in parameters.iter().enumerate() {
            let after_array = i > 0 && parameters[i - 1].0.ends_with("int64_t *");
            let (kind, member) = match c_type {
                "double" => ("REAL", "real"),
                "int64_t" if after_array => ("LENGTH", "number"),
                "int64_t" | "int32_t" | "nfg_status" => ("NUMBER", "number"),
                "const char *" => ("STRING", "pointer"),
                "const int64_t *" | "const uint64_t *" => ("ARRAY", "pointer"),
                "int64_t *" | "uint64_t *" | "int32_t *" => ("OUTPUT", "pointer"),
                _ if !c_type.contains("nfg_") => panic!("calls.h has no values for the type {c_type}, in {name}"),
                _ if c_type.ends_with("**") => ("NEW_HANDLE", "pointer"),
                _ if name.ends_with("_free") => ("FREED_HANDLE", "pointer"),
                _ if c_type.starts_with("const ") => ("HANDLE", "pointer"),
                _ => ("CHANGED_HANDLE", "pointer"),
            };
            let handle = c_type.split(' ').find(|word| word.starts_with("nfg_") && member == "pointer");
            let handle = handle.map_or("0".to_owned(), |handle| format!("TYPE_{handle}"));
            descriptions += &format!("{{{kind}, {handle}, \"{parameter}\"}}, ");
            arguments.push(format!("v[{i}].{member}"));
        }
        let call = format!("{name}({})", arguments.join(", "));
        let body = match result {
            "nfg_status" => format!("return {call};"),
            "void" => format!("{call}; return NFG_OK;"),
            _ => format!("return readable({call});"),
        };
        callers += &format!("static nfg_status call_{name}(const union value *v) {{ (void)v; {body} }}\n");
        let (has_status, count) = (u8::from(result == "nfg_status"), parameters.len());
        rows += &format!("{{\"{name}\", call_{name}, {has_status}, {count}, {{{descriptions}{{0}}}}}},\n");
    }
    format!("enum {{ {types}TYPES }};\n{callers}static const struct function FUNCTIONS[] = {{\n{rows}}};\n")
}

/// A declaration as its type and its name.
fn split_name(declaration: &str) -> (&str, &str) {
    let (c_type, name) = declaration.split_at(declaration.rfind([' ', '*']).expect("a declaration has a type") + 1);
    (c_type.trim(), name)
}
