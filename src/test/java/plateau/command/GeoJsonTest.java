package plateau.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static plateau.Fixtures.draw;
import static plateau.Outcome.series;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import plateau.Outcome;
import plateau.grid.Grid;

/** The outlines are read into JTS, the library by which QuPath holds and checks them. */
class GeoJsonTest {
  private static final GeometryFactory JTS = new GeometryFactory();

  private static List<JsonObject> features(Grid... frames) throws IOException {
    StringBuilder text = new StringBuilder();
    Outcome measured =
        Outcome.of("measure", "labels=given geojson", series(frames), series(frames));
    ((GeoJson) measured.output("geojson")).write(text);
    JsonObject all = JsonParser.parseString(text.toString()).getAsJsonObject();
    assertEquals("FeatureCollection", all.get("type").getAsString());
    return all.getAsJsonArray("features").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static Geometry geometry(JsonObject feature) {
    JsonObject geometry = feature.getAsJsonObject("geometry");
    JsonArray parts = geometry.getAsJsonArray("coordinates");
    return geometry.get("type").getAsString().equals("Polygon")
        ? polygon(parts)
        : JTS.createMultiPolygon(
            parts.asList().stream().map(GeoJsonTest::polygon).toArray(Polygon[]::new));
  }

  private static Polygon polygon(JsonElement outlines) {
    List<LinearRing> rings =
        outlines.getAsJsonArray().asList().stream()
            .map(
                ring ->
                    JTS.createLinearRing(
                        ring.getAsJsonArray().asList().stream()
                            .map(JsonElement::getAsJsonArray)
                            .map(
                                at ->
                                    new Coordinate(
                                        at.get(0).getAsDouble(), at.get(1).getAsDouble()))
                            .toArray(Coordinate[]::new)))
            .toList();
    return JTS.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  /** Random pixels have holes, islands in holes, and corners that touch in every way. */
  @Test
  void anyLabelsGiveValidPolygonsThatHoldJustTheirPixels() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      double share = random.nextDouble(0.3, 0.9);
      Grid labels =
          draw(
              14,
              12,
              1,
              (x, y, z) ->
                  x + y == 0 ? 8 : random.nextDouble() < share ? 3 : 8 * random.nextInt(2));
      List<JsonObject> features = features(labels);
      assertEquals(2, features.size());
      for (JsonObject feature : features) {
        Geometry shape = geometry(feature);
        assertNull(new IsValidOp(shape).getValidationError());
        JsonObject properties = feature.getAsJsonObject("properties");
        assertEquals(
            properties.getAsJsonObject("measurements").get("Pixels").getAsDouble(),
            shape.getArea());
        for (int i = 0; i < labels.size(); i++) {
          int x = i % 14;
          int y = i / 14;
          assertEquals(
              labels.get(x, y, 0) == properties.get("name").getAsInt(),
              shape.contains(JTS.createPoint(new Coordinate(x + 0.5, y + 0.5))));
        }
      }
    }
  }

  @Test
  void aRingHasItsHoleInItsSliceAndFrame() throws IOException {
    Grid ring =
        draw(
            5,
            5,
            3,
            (x, y, z) -> z == 2 && Math.max(Math.abs(x - 2), Math.abs(y - 2)) == 1 ? 4 : 0);
    List<JsonObject> features = features(new Grid(5, 5, 3, ring.spacing()), ring);
    assertEquals(1, features.size());
    assertEquals(1, ((Polygon) geometry(features.get(0))).getNumInteriorRing());
    assertEquals(
        "{\"c\":-1,\"z\":2,\"t\":1}",
        features.get(0).getAsJsonObject("geometry").get("plane").toString());
  }

  @Test
  void noObjectsGiveAnEmptyCollection() throws IOException {
    assertEquals(List.of(), features(draw(4, 4, 1, (x, y, z) -> 0)));
  }
}
