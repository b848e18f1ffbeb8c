package plateau.command;

import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.grid.Workers;
import plateau.measure.Figures;
import plateau.measure.ObjectSet;
import plateau.option.Group;
import plateau.option.Option;
import plateau.option.OptionException;
import plateau.option.Style;
import plateau.pipeline.Defects;
import plateau.pipeline.Workspace;
import plateau.pipeline.objects.CellGrowth;
import plateau.segment.grow.Growing;

/** One cell for each nucleus, under its number; see {@link Growing}. */
@Plugin(
    type = Command.class,
    headless = true,
    name = "grow",
    description = "Grows one cell from each nucleus, and gives labels, ROIs and measurements.")
public final class GrowCells extends ObjectCommand {
  @Parameter(
      label = "Nuclei",
      description = "The nuclei, whose numbers the cells keep.",
      style = Style.LABELS,
      required = false,
      persist = false)
  RandomAccessibleInterval<? extends RealType<?>> labels;

  @Parameter(
      label = "Cells show as",
      description =
          "bright is a stain that fills the cells. membrane is one of their borders. texture is phase contrast, DIC or bright field.",
      choices = {"bright", "membrane", "texture"},
      attrs = {
        @Attr(name = "bright", value = "a cytoplasm stain"),
        @Attr(name = "membrane", value = "a membrane stain"),
        @Attr(name = "texture", value = "transmitted light")
      },
      required = false,
      persist = false)
  String cells = "bright";

  @Parameter(
      label = "Sensitivity",
      description =
          "Above 1 takes fainter cytoplasm for a cell's, or fainter lines for membranes. Below 1 they must be clearer.",
      min = "0",
      style = Style.EXCLUSIVE + Style.FACTOR,
      required = false,
      persist = false)
  double sensitivity = 1;

  @Parameter(
      label = "Farthest from a nucleus",
      description =
          "No cell goes further than this calibrated distance from the nuclei. 0 is no limit.",
      min = "0",
      style = Style.LENGTH,
      required = false,
      persist = false)
  double reach;

  @Parameter(
      label = "Channel",
      description = "The channel that shows the cells, from 1. 0 takes all together.",
      min = "0",
      style = Style.FOR_CHANNELS,
      required = false,
      persist = false)
  int channel;

  @Parameter(
      label = "Roughness of bare ground",
      description = SharedHelp.ROUGHNESS,
      min = "0",
      style = Style.AUTO + Style.EXCLUSIVE + Style.INTENSITY + Group.METHOD,
      required = false,
      persist = false)
  String roughness = Option.AUTO;

  @Parameter(
      label = "Padding",
      description = "The value that fills what was not imaged. No cell grows there. auto finds it.",
      style = Style.AUTO + Style.NONE + Group.DEFECTS + Style.INTENSITY,
      required = false,
      persist = false)
  String padding = Option.AUTO;

  @Override
  public void validate() {
    if (labels == null) {
      throw new OptionException(
          "There are no nuclei to grow from. Set labels to their label image, mask or ROIs.");
    }
    if (!roughness.equals(Option.AUTO) && !cells.equals("texture")) {
      throw new OptionException("roughness needs cells=texture. Give that, or set roughness=auto.");
    }
  }

  @Override
  void compute(Workspace workspace, Workers workers) {
    int[] channels = workspace.channels(channel);
    if (channels.length > 1 && !(isColour() && cells.equals("texture"))) {
      report.warn(
          "All channels were taken together. Name the one that shows the cells with channel.");
    }
    Presentation outputs = new Presentation(workspace, channel, 0);
    List<ObjectSet> nuclei = given("labels", labels, workspace, workers.part(0, 0.05));
    Workspace repaired =
        new Defects(padding, "keep", true, Defects.Areas.AROUND_A_FIELD)
            .removeFrom(workspace, workers.part(0, 0));
    CellGrowth growth =
        new CellGrowth(repaired, channels, Option.choice(CellGrowth.Stain.class, cells));
    growth.reach = reach == 0 ? Double.POSITIVE_INFINITY : workspace.inPixels("reach", reach);
    growth.settings.sensitivity = sensitivity;
    growth.settings.roughness = Option.number(roughness, Double.NaN);
    List<ObjectSet> grown = growth.run(nuclei, series(repaired), workers.part(0.05, 1));
    Measurements tables = tables(workspace.input);
    grown.forEach(set -> tables.add(new Figures(set, workspace.input, workers)));
    outputs.guides = nuclei.stream().map(ObjectSet::visible).collect(Collectors.toList());
    outputs.deliver(grown, tables, workers);
    workspace.findings.put("doubt", ObjectSet.highestDoubt(grown));
    if (table.rows().isEmpty()) {
      report.warn("labels has no nuclei: all of it is 0. Check that it is the right image.");
    }
  }

  @Override
  String methods() {
    return "Cells were grown from their nuclei along the cheapest paths (Jones et al., 2005), "
        + (cells.equals("membrane")
            ? "up to the ridges of a membrane stain"
            : "within a Chan-Vese region (Chan et al., 2006) of "
                + (cells.equals("texture") ? "the image's roughness" : "a cytoplasm stain"));
  }
}
