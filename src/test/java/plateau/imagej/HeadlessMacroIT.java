package plateau.imagej;

/** The macros in ImageJ as headless Fiji patches it. */
class HeadlessMacroIT extends MacroIT {
  HeadlessMacroIT() {
    super(true);
  }
}
