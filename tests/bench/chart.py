"""Draws speeds as a bar chart in SVG."""
from dataclasses import dataclass
from html import escape

ROW, LABELS, BARS = 22, 290, 380


@dataclass
class Bar:
    label: str
    speed: float
    is_ours: bool


def bar_chart(title: str, bars: list[Bar]) -> str:
    width, height, scale = LABELS + BARS + 60, ROW * (len(bars) + 2), BARS / max(bar.speed for bar in bars)
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>',
             f'<text x="10" y="{ROW}" font-weight="bold">{escape(title)}</text>']
    for row, bar in enumerate(sorted(bars, key=lambda bar: -bar.speed), 2):
        y, length = ROW * row, round(bar.speed * scale)
        lines.append(f'<text x="{LABELS - 8}" y="{y + 4}" text-anchor="end">{escape(bar.label.replace("`", ""))}</text>'
                     f'<rect x="{LABELS}" y="{y - 8}" width="{length}" height="16" fill="{"#1f6fb2" if bar.is_ours else "#999"}"/>'
                     f'<text x="{LABELS + length + 6}" y="{y + 4}">{bar.speed:.1f}×</text>')
    return "\n".join([*lines, "</svg>\n"])
