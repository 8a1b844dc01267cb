package dev.kantor.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * The loops written with the Vector API, where this Java has it and can compile it. They are in {@code src/main/vector}
 * and are found by name, so that nothing else needs the module {@code jdk.incubator.vector}.
 *
 * <p>Either of two options of Java brings the module. {@code --add-modules=jdk.incubator.vector} prints a warning at
 * every start. {@code --add-exports=java.base/jdk.internal.module=ALL-UNNAMED}, which the launcher passes, prints none,
 * and lets this class load the module when a large table first needs it.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final boolean USABLE = isLoaded() && isCompiled();
    private static final Optional<ProductLoops> PRODUCTS = find("VectorProductLoops", ProductLoops.class);
    private static final Optional<ScreenLoops> SCREEN = find("VectorScreenLoops", ScreenLoops.class);

    private VectorModule() {}

    static Optional<ProductLoops> products() {
        return PRODUCTS;
    }

    static Optional<ScreenLoops> screen() {
        return SCREEN;
    }

    private static boolean isLoaded() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules", true, ClassLoader.getPlatformClassLoader())
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException absent) {
            return false;
        }
    }

    // Without the optimising compiler or a fused multiply-add, the Vector API is far slower than plain loops.
    static boolean isCompiled() {
        try {
            HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return java.getVMOption("UseFMA").getValue().equals("true")
                    && java.getVMOption("UseCompiler").getValue().equals("true")
                    && java.getVMOption("TieredStopAtLevel").getValue().equals("4");
        } catch (RuntimeException | LinkageError anotherJava) {
            return false;
        }
    }

    private static <T> Optional<T> find(String name, Class<T> type) {
        if (!USABLE) {
            return Optional.empty();
        }
        try {
            return Optional.of(Class.forName(type.getPackageName() + "." + name)
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError absent) {
            return Optional.empty();
        }
    }
}
