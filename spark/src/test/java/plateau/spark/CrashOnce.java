package plateau.spark;

import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/** Notes which processes run tasks, and kills the one that takes up a given stage and task. */
public final class CrashOnce implements SparkPlugin {
  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      private Path notes;
      private String victim;

      @Override
      public void init(PluginContext context, Map<String, String> unused) {
        victim = context.conf().get("spark.plateau.victim");
        notes = Path.of(context.conf().get("spark.plateau.notes"));
      }

      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        notes
            .resolve(
                (task.attemptNumber() > 0 ? "retry-" : "process-") + ProcessHandle.current().pid())
            .toFile()
            .mkdirs();
        notes.resolve("task-" + task.stageId() + "-" + task.partitionId()).toFile().mkdirs();
        if (victim.equals(task.stageId() + "-" + task.partitionId()) && task.attemptNumber() == 0) {
          Runtime.getRuntime().halt(1);
        }
      }
    };
  }
}
