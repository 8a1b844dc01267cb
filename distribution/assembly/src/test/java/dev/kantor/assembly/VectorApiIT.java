package dev.kantor.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Plain loops serve silently where the Vector API is out of reach, so only Java's log shows that the launcher has it. */
class VectorApiIT extends UnpackedArchive {
    @Test
    void aLargeTableIsScreenedInsideFelixWithoutAWarning() throws Exception {
        HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        assumeTrue(java.getVMOption("UseFMA").getValue().equals("true"), "this processor has no fused multiply-add");
        SplittableRandom random = new SplittableRandom(1);
        Files.write(
                terminal.file("wide.csv"),
                Stream.generate(() -> random.ints(256, 0, 100)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(",")))
                        .limit(4000)
                        .toList());
        terminal.set("KANTOR_JAVA_OPTS", "-Xlog:class+load:file=classes.txt");

        Terminal.Ended ended = kantor("fit wide.csv --domain clusters --atoms 200 --starts 1");

        assertThat(ended.code()).isZero();
        assertThat(ended.err()).doesNotContainIgnoringCase("incubator");
        assertThat(terminal.file("classes.txt"))
                .content(UTF_8)
                .contains("dev.kantor.kernels.VectorScreenLoops ", "dev.kantor.kernels.ScreenedScan ");
    }
}
