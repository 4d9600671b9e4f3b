"""A bar chart as SVG."""

from html import escape

WIDTH, LABELS, LONGEST_BAR, ROW = 640, 120, 440, 24


def bar_chart(title: str, groups: dict[str, dict[str, float]], highlighted: str) -> str:
    """Each group has a scale of its own."""
    shapes, y = [f'<text x="16" y="26" font-weight="bold">{escape(title)}</text>'], 34
    for group, bars in groups.items():
        shapes.append(f'<text x="16" y="{y + 22}" font-style="italic">{escape(group)}</text>')
        y += ROW + 6
        for name, value in bars.items():
            length = LONGEST_BAR * value / max(bars.values())
            color = "#f0922f" if name == highlighted else "#8293ab"
            shapes += [
                f'<text x="{LABELS - 8}" y="{y + 14}" text-anchor="end">{escape(name)}</text>',
                f'<rect x="{LABELS}" y="{y}" width="{length:.0f}" height="{ROW - 6}" fill="{color}"/>',
                f'<text x="{LABELS + length + 6:.0f}" y="{y + 14}">{value:,.0f}</text>',
            ]
            y += ROW
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y + 12}" font-family="sans-serif"'
    background = '<rect width="100%" height="100%" fill="#17162b"/>'
    return "\n".join([f'{head} font-size="13" fill="#f4f8ec">', background, *shapes, "</svg>\n"])
