"""Draws proportional.png. It needs Pillow and the DejaVu fonts."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from softline.doc import Close, Doc, Newline, Open, align, annotate, events, group, join, line

PLAIN, BOLD = (ImageFont.truetype(f"DejaVuSerif{style}.ttf", 20) for style in ("", "-Bold"))
MARGIN, LINE_HEIGHT = 16, 28


def measure(text: str, tags: tuple[object, ...]) -> float:
    return (BOLD if "keyword" in tags else PLAIN).getlength(text)


def data(name: str, *cases: str) -> Doc:
    return group(annotate("keyword", "data "), name, " ", align("= ", join([line, "| "], cases)))


def draw(pen: ImageDraw.ImageDraw, doc: Doc, left: float, width: float) -> None:
    pen.rectangle((left, MARGIN, left + width, pen.im.size[1] - MARGIN), fill="#eef3f8")
    x, y, tags = left, MARGIN + 4, ()
    for event in events(doc, width, measure=measure):
        if isinstance(event, Newline):
            x, y = left + event.width, y + LINE_HEIGHT
        elif isinstance(event, Open | Close):
            tags = (*tags, event.tag) if isinstance(event, Open) else tags[:-1]
        else:
            pen.text((x, y), event, "#1d5c8a" if tags else "black", BOLD if tags else PLAIN)
            x += measure(event, tags)


# Both have the same number of characters, but only the first fits the narrow page.
both = data("Till", "Fill", "Lilt", "Ill") + line + data("Mown", "Womb", "Memo", "Mum")
picture = Image.new("RGB", (780, 152), "white")
draw(ImageDraw.Draw(picture), both, MARGIN, 440)
draw(ImageDraw.Draw(picture), both, 2 * MARGIN + 440, 292)
picture.save(Path(__file__).with_suffix(".png"))
