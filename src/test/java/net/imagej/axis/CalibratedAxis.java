package net.imagej.axis;

/** Stands in for Fiji's type of this name, with the methods that Plateau calls. */
public record CalibratedAxis(String getLabel, double scale, String unit) {
  public CalibratedAxis type() {
    return this;
  }

  public CalibratedAxis copy() {
    return new CalibratedAxis(getLabel, scale, unit);
  }
}
