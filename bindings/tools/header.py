"""The constants, types and functions that include/nfgalois.h declares."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str

    @property
    def base(self) -> str:
        return self.type.removeprefix("const ").rstrip(" *")

    @property
    def is_handle(self) -> bool:
        return self.base.startswith("nfg_") and self.base != "nfg_status"


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    parameters: tuple[Parameter, ...]

    @property
    def outputs(self) -> tuple[Parameter, ...]:
        """The last parameters, which the function writes. An array has a capacity after it."""
        count = 0
        for parameter in reversed(self.parameters):
            if not parameter.type.endswith("**") and parameter.type not in ("int32_t *", "int64_t *"):
                break
            count += 1
        return self.parameters[len(self.parameters) - count :]

    @property
    def inputs(self) -> tuple[Parameter, ...]:
        return self.parameters[: len(self.parameters) - len(self.outputs)]


@dataclass(frozen=True)
class Header:
    constants: dict[str, int]
    types: dict[str, str]
    functions: dict[str, Function]


def split_declaration(text: str) -> Parameter:
    match = re.fullmatch(r"\s*(.*[ *])(\w+)\s*", text)
    if not match:
        raise ValueError(f"cannot read this declaration: {text}")
    return Parameter(match[2], match[1].strip())


def read_header(path: Path = ROOT / "include" / "nfgalois.h") -> Header:
    """Fails on any declaration that it does not understand, so that none goes unrecorded."""
    text = re.sub(r"/\*.*?\*/|#ifdef __cplusplus.*?#endif[^\n]*", "", path.read_text(), flags=re.DOTALL)
    header = Header({name: int(value) for name, value in re.findall(r"#define (\w+) (.+)", text)}, {}, {})
    for statement in " ".join(re.sub(r"#.*", "", text).split()).split(";")[:-1]:
        if statement.split()[0] == "typedef":
            declared = split_declaration(statement.replace("typedef", "", 1))
            header.types[declared.name] = declared.type
            continue
        head, tail = statement.removesuffix(")").split("(")
        declared = split_declaration(head)
        parameters = () if tail == "void" else tuple(map(split_declaration, tail.split(",")))
        header.functions[declared.name] = Function(declared.name, declared.type, parameters)
    return header
