"""Writes a C program that prints the layout of all that the headers named declare.

Its lines are `struct NAME SIZE`, `field STRUCT NAME OFFSET SIZE`, `enum NAME SIZE`,
`value ENUM NAME NUMBER`, `constant NAME NUMBER` and `function NAME RESULT PARAMETER...`. The last
gives the size of a value, and `*` for a pointer. A binding's tests compare themselves with those.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A line's words, and the C expressions of the numbers that follow them.
Line = tuple[str, list[str]]


def structs(text: str) -> Iterator[Line]:
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", text, re.S):
        yield f"struct {name} %llu", [f"sizeof({name})"]
        plain = re.sub(r"\(\*(\w+)\)\(.*?\)", r"\1", body, flags=re.S)
        for field in re.findall(r"(\w+)(?:\[\w+\])?[,;]", plain):
            numbers = [f"offsetof({name}, {field})", f"sizeof((({name} *)0)->{field})"]
            yield f"field {name} {field} %llu %llu", numbers


def enums(text: str) -> Iterator[Line]:
    for name, body in re.findall(r"typedef enum (\w+) \{(.*?)\}", text, re.S):
        yield f"enum {name} %llu", [f"sizeof({name})"]
        for value in re.findall(r"PF_\w+", body):
            yield f"value {name} {value} %llu", [value]


def constants(text: str) -> Iterator[Line]:
    for name in re.findall(r"^#define (PF_\w+) +(?:\d|UINT)", text, re.M):
        yield f"constant {name} %llu", [name]


def functions(text: str) -> Iterator[Line]:
    found = re.findall(r"^PF_API ([^(]*?)(\w+)\((.*?)\);", text, re.S | re.M)
    if len(found) != len(re.findall(r"^PF_API\b", text, re.M)):
        sys.exit("a PF_API declaration was not understood")
    for result, name, parameters in found:
        words, numbers = ["function", name], []
        for declaration in [result] + ([] if parameters == "void" else parameters.split(",")):
            kind = declaration.replace("const ", "").split()[0]
            if "*" in declaration or "[" in declaration:
                words.append("*")
            elif kind == "void":
                words.append("void")
            else:
                words.append("%llu")
                numbers.append(f"sizeof({kind})")
        yield " ".join(words), numbers


def main() -> None:
    text = "".join(Path(header).read_text(encoding="utf-8") for header in sys.argv[1:])
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    print("#include <pfbake/pfbake.h>\n#include <stdio.h>\n\nint main(void) {")
    for kind in (structs, enums, constants, functions):
        for words, numbers in kind(text):
            arguments = "".join(f", (unsigned long long){number}" for number in numbers)
            print(f'    printf("{words}\\n"{arguments});')
    print("    return 0;\n}")


if __name__ == "__main__":
    main()
