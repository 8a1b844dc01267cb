import dev.kantor.files.ModelJson;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A user's program. ReleaseIT compiles it against a release's jars, and runs it on the current ones. */
public final class Program {
    public static void main(String[] arguments) throws Exception {
        Dataset corners = Dataset.of(new double[][] {{2, 1}, {-2, 1}, {-2, -1}, {2, -1}});
        FitRequest request = FitRequest.defaults().with("domain", "closed-curve").with("atoms", 4).with("bound", 4.0);
        try (Job job = Kantor.onClassPath().begin()) {
            Fit fit = job.fit(corners, request);
            Path file = Files.writeString(Path.of("saved.json"), ModelJson.write(fit.model()));
            Model model = ModelJson.read(Source.of(file));
            double[] denoised = Denoiser.of(model).denoise(model.atoms()[0]).point();
            System.out.printf(
                    Locale.ROOT,
                    "explained %.2f, moved %.2f, holds %s%n",
                    model.explained(),
                    Math.hypot(denoised[0] - model.atoms()[0][0], denoised[1] - model.atoms()[0][1]),
                    job.check(model, corners.rows(), FitRequest.defaults().with("relation", "coordinate-order")).holds());
        }
    }
}
