package plateau.segment.evidence;

import java.util.List;
import plateau.segment.Labels;
import plateau.segment.solver.Costs;

/**
 * What speaks for and against an object at each pixel. This is the only step in which kinds of
 * segmentation differ: those that follow draw the border, make objects of it, and check them. The
 * first three methods are asked after the costs have been visited.
 */
public interface Evidence extends Costs {
  /** The pixels that stand out. A region that holds none of them is no object. */
  Labels seeds();

  /** The pixels that stand out from the noise, but are too faint to be seeds. */
  Labels debris();

  /** What it knows against its own result. */
  List<Doubt> doubts();

  /** What the objects are like, which decides how they are split. */
  ObjectKind kind();

  /** The scene in which the objects are bright, at the blur at which their borders show best. */
  Scale picture();
}
