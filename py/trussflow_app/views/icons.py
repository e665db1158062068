"""Icons, as path data on a grid of 24 by 24."""

ICONS = {
    "play": "M8 5v14l11-7z",
    "pause": "M8 5v14M16 5v14",
    "step": "M6 6v12l9-6zM18 6v12",
    "close": "M6 6l12 12M18 6L6 18",
    "fit": "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
    "plus": "M12 5v14M5 12h14",
    "minus": "M5 12h14",
    "gallery": "M4 4h7v7H4zM13 4h7v7h-7zM4 13h7v7H4zM13 13h7v7h-7z",
    "open": "M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z",
    "theme": "M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z",
    "deformed": "M3 8h18M3 8c5 13 13 13 18 0",
}
