"""What measured counts say, in the terminal."""

from simonga.errors import counted, display_name
from simonga.report.terminal.bars import show_bars
from simonga.report.terminal.quantum import show_system
from simonga.report.terminal.screen import Screen
from simonga.simon.counts.result import Comparison, Decoding, decoding_text


def show_decoding(
    screen: Screen, source: str, decoding: Decoding, comparison: Comparison | None
) -> None:
    shots = counted(decoding.shots, "shot") if decoding.shots else "probabilities"
    screen.title(f"{display_name(source)}: n = {decoding.n}, {shots}")
    show_system(screen, decoding.system)

    screen.heading("Best candidates")
    screen.say("A shot y agrees with s when y.s = 0. By chance, half of them do.")
    header = ["s", "agree"]
    rows = [[candidate.s, f"{candidate.agreement:.1%}"] for candidate in decoding.candidates]
    if comparison:
        header.append("period of f")
        rows = [
            [*row, "yes" if holds else "no"]
            for row, holds in zip(rows, comparison.holds, strict=True)
        ]
    show_bars(screen, header, rows, [candidate.agreement for candidate in decoding.candidates])

    if comparison:
        screen.heading("Distance from the exact distribution")
        if comparison.distance is None:
            screen.say("Left out: f has too many collisions to count within the limit on work.")
        else:
            screen.say(
                f"{comparison.distance:.3f} in total variation, "
                "where 0 is the same and 1 has nothing in common. "
                "Few shots alone keep it above 0."
            )
    screen.heading("Verdict")
    screen.say(decoding.message)
    screen.lines([""])
    is_sure = decoding.s and not decoding.doubts
    screen.say(decoding_text(decoding), "bold green" if is_sure else "bold yellow", indent="")
