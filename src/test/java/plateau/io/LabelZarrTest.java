package plateau.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.io.zarr.NgffWriter;

/** The key image-label of OME-NGFF 0.4. */
class LabelZarrTest {
  @TempDir Path store;

  private JsonObject written(Picture.Meaning meaning, float... values) throws IOException {
    Picture input = new Picture(ArrayImgs.floats(values, values.length, 1, 1, 1, 1));
    NgffWriter.write(input.derive(input.pixels, meaning), store, ONE);
    return JsonParser.parseString(Files.readString(store.resolve(".zattrs"))).getAsJsonObject();
  }

  private JsonObject imageLabel(float... values) throws IOException {
    return written(Picture.Meaning.LABELS, values).getAsJsonObject("image-label");
  }

  @Test
  void eachLabelIsListedOnceWithAColourThatRepeatsAsInImageJ() throws IOException {
    JsonObject label = imageLabel(0, 256, 1, 1, 2);
    assertEquals("0.4", label.get("version").getAsString());
    List<JsonObject> colours =
        label.getAsJsonArray("colors").asList().stream().map(JsonElement::getAsJsonObject).toList();
    assertEquals(
        List.of(1, 2, 256),
        colours.stream().map(one -> one.get("label-value").getAsInt()).toList());
    // A hue of 0.382 turns at a saturation of 0.9.
    assertEquals("[26,255,92,255]", colours.get(0).get("rgba").toString());
    assertEquals(colours.get(0).get("rgba"), colours.get(2).get("rgba"));
  }

  /** The schema allows no empty list. */
  @Test
  void noLabelsHaveNoColours() throws IOException {
    assertEquals("{\"version\":\"0.4\"}", imageLabel(0, 0).toString());
  }

  @Test
  void veryManyLabelsAreIntegersWithNoColours() throws IOException {
    assertEquals("{\"version\":\"0.4\"}", imageLabel(1, 70_000, 1 << 24).toString());
    assertContains(Files.readString(store.resolve("0/.zarray")), "<u4");
    try (Picture read = Readers.openPart(Part.of(store))) {
      assertEquals(1 << 24, read.pixels.getAt(2, 0, 0, 0, 0).getRealDouble());
    }
  }

  @Test
  void otherImagesAreNoLabels() throws IOException {
    assertFalse(written(Picture.Meaning.CALIBRATED, 1, 2).has("image-label"));
  }
}
