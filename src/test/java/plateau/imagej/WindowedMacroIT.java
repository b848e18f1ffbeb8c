package plateau.imagej;

/** The macros in plain ImageJ, on a screen. */
class WindowedMacroIT extends MacroIT {
  WindowedMacroIT() {
    super(false);
  }
}
