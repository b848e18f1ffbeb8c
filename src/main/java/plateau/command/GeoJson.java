package plateau.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Piece;
import plateau.measure.Polygons;
import plateau.segment.Labels;

/**
 * Outlines as GeoJSON (RFC 7946) in the form that QuPath imports: a detection for each object and
 * slice, with its number as its name and its row of the table as its measurements. Coordinates are
 * pixels from the image's corner.
 */
public final class GeoJson implements Document {
  private final List<Labels> pieces;
  private final Table table;

  GeoJson(List<Labels> pieces, Table table) {
    this.pieces = pieces;
    this.table = table;
  }

  /** Writes a file, in the place of any that is there. */
  @Override
  public void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      write(out);
    }
  }

  /** Writes a FeatureCollection, with a line for each feature. */
  public void write(Appendable out) throws IOException {
    Map<List<Object>, List<Object>> rows = new HashMap<>();
    table.rows().forEach(row -> rows.put(row.subList(0, isOfPlanes() ? 3 : 2), row));
    out.append("{\"type\":\"FeatureCollection\",\"features\":[");
    String separator = "\n";
    for (Labels labels : pieces) {
      for (int z = 0; z < labels.piece().extent(2); z++) {
        Labels plane = labels.slice(z);
        for (Map.Entry<Integer, List<List<List<int[]>>>> object : Polygons.of(plane).entrySet()) {
          out.append(separator)
              .append("{\"type\":\"Feature\",\"geometry\":")
              .append(geometry(object.getValue(), plane.piece()))
              .append(",\"properties\":")
              .append(properties(rows.get(rowStart(object.getKey(), plane.piece()))))
              .append('}');
          separator = ",\n";
        }
      }
    }
    out.append("\n]}\n");
  }

  private boolean isOfPlanes() {
    return table.columns().contains("Slice");
  }

  /** The cells Object, Frame and, in a plane, Slice. */
  private List<Object> rowStart(int number, Piece plane) {
    return Arrays.<Object>asList(number, plane.frame() + 1, plane.start(2) + 1)
        .subList(0, isOfPlanes() ? 3 : 2);
  }

  private static String geometry(List<List<List<int[]>>> polygons, Piece plane) {
    Function<List<List<int[]>>, String> polygon =
        outlines -> array(outlines.stream().map(GeoJson::closed));
    return (polygons.size() == 1
            ? "{\"type\":\"Polygon\",\"coordinates\":" + polygon.apply(polygons.get(0))
            : "{\"type\":\"MultiPolygon\",\"coordinates\":" + array(polygons.stream().map(polygon)))
        + ",\"plane\":{\"c\":-1,\"z\":"
        + plane.start(2)
        + ",\"t\":"
        + plane.frame()
        + "}}";
  }

  private static String closed(List<int[]> corners) {
    return array(
        Stream.concat(corners.stream(), Stream.of(corners.get(0)))
            .map(at -> "[" + at[0] + "," + at[1] + "]"));
  }

  private static String array(Stream<String> items) {
    return items.collect(Collectors.joining(",", "[", "]"));
  }

  /** Only numbers are written, under our own column names, so nothing needs escaping. */
  private String properties(List<Object> row) {
    List<String> columns = table.columns();
    return "{\"objectType\":\"detection\",\"name\":\""
        + row.get(0)
        + "\",\"measurements\":"
        + IntStream.range(0, row.size())
            .filter(n -> row.get(n) instanceof Number)
            .filter(n -> Double.isFinite(((Number) row.get(n)).doubleValue()))
            .mapToObj(n -> '"' + columns.get(n) + "\":" + Table.cell(row.get(n)))
            .collect(Collectors.joining(",", "{", "}}"));
  }
}
