"""Writes letters.png: a row for each font, and a column for each character of letters.txt.

It needs Pillow, and Debian's fonts-dejavu, fonts-liberation, fonts-noto-core,
fonts-crosextra-carlito and fonts-lmodern.
"""

import subprocess
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

EM, CELL, FINER = 20, 30, 8
FONTS = [
    "DejaVu Sans",
    "DejaVu Sans:bold",
    "DejaVu Sans Mono",
    "DejaVu Serif",
    "Noto Sans",
    "Carlito",
    "Liberation Sans",
    "Liberation Sans:bold",
    "Liberation Mono",
    "Liberation Serif",
    "Liberation Serif:bold",
    "Liberation Serif:italic",
    "Latin Modern Roman:style=10 Regular",
    "Latin Modern Roman:style=10 Italic",
    "Latin Modern Math",
]
# A font for mathematics has its slanted letters at other code points.
SLANTED = str.maketrans("abcdefgxyzεϵλ", "𝑎𝑏𝑐𝑑𝑒𝑓𝑔𝑥𝑦𝑧𝜀𝜖𝜆")


def cell(character: str, font: ImageFont.FreeTypeFont) -> Image.Image:
    image = Image.new("L", (CELL * FINER, CELL * FINER))
    middle = CELL * FINER // 2
    ImageDraw.Draw(image).text((middle, middle), character, 255, font, "mm")
    return image.reduce(FINER)


def main() -> None:
    folder = Path(__file__).parent
    characters = (folder / "letters.txt").read_text("utf-8").strip()
    sheet = Image.new("L", (CELL * len(characters), CELL * len(FONTS)))
    for row, name in enumerate(FONTS):
        path = subprocess.check_output(["fc-match", "-f", "%{file}", name], text=True)
        font = ImageFont.truetype(path, EM * FINER)
        lacking = cell("\U0010fffd", font).tobytes()
        for column, character in enumerate(characters):
            drawn = cell(character.translate(SLANTED if "Math" in name else {}), font)
            if drawn.tobytes() != lacking:
                sheet.paste(drawn, (CELL * column, CELL * row))
    sheet.point(lambda grey: grey // 16 * 17).save(folder / "letters.png", optimize=True)


if __name__ == "__main__":
    main()
