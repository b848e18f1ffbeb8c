package plateau.segment;

final class K {
  static double k(String n, double d) {
    String s = System.getProperty("k." + n);
    return s == null ? d : Double.parseDouble(s);
  }
}
