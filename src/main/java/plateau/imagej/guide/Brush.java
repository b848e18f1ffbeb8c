package plateau.imagej.guide;

import plateau.segment.learn.Lesson;

/** What a drag draws in Learn Objects. */
enum Brush {
  OBJECT("Object", Lesson.OBJECT, 0x30a0ff, 1),
  BACKGROUND("Background", Lesson.BACKGROUND, 0xff6000, 1),
  BORDER("Border", Lesson.BORDER, 0xff40ff, 0),
  ERASER("Eraser", 0, 0xffffff, 6);

  final String label;
  final int mark;
  final int colour;

  /** In screen pixels. A border must stay thin in the image's own. */
  final double radius;

  Brush(String label, int mark, int colour, double radius) {
    this.label = label;
    this.mark = mark;
    this.colour = colour;
    this.radius = radius;
  }
}
