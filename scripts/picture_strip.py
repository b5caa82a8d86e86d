"""Joins pictures into one strip of captioned squares. It takes the strip's path, and then CAPTION=PATH for each."""

import sys

from PIL import Image, ImageDraw, ImageFont, ImageOps

SIDE = 340
GAP = 20
CAPTION_HEIGHT = 40


def strip(panels: list[str]) -> Image.Image:
    sheet = Image.new("L", (len(panels) * (SIDE + GAP) - GAP, SIDE + CAPTION_HEIGHT), "white")
    font = ImageFont.load_default(24)

    for position, panel in enumerate(panels):
        caption, path = panel.split("=", 1)
        left = position * (SIDE + GAP)

        picture = Image.open(path).convert("L")
        trimmed = picture.crop(ImageOps.invert(picture).getbbox())
        sheet.paste(ImageOps.pad(trimmed, (SIDE, SIDE), Image.Resampling.LANCZOS, "white"), (left, 0))
        ImageDraw.Draw(sheet).text((left + SIDE / 2, SIDE + CAPTION_HEIGHT / 2), caption, "black", font, "mm")
    return sheet


if __name__ == "__main__":
    strip(sys.argv[2:]).save(sys.argv[1], optimize=True)
