"""Prints figures as the tables of docs/performance.md."""

import statistics

Row = dict[str, float]
Table = dict[str, Row]


def show(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def print_table(title: str, table: Table, columns: list[str], mean: bool = True) -> None:
    columns = [column for column in columns if any(column in row for row in table.values())]
    lines = [[name] + [show(row[column]) if column in row else "" for column in columns] for name, row in table.items()]
    if mean:
        lines.append(["geometric mean"] + [
            show(statistics.geometric_mean(row[column] for row in table.values() if column in row)) for column in columns])
    print(f"\n{title}\n")
    for line in [["", *columns], ["---"] + ["---:"] * len(columns), *lines]:
        print("| " + " | ".join(line) + " |")
