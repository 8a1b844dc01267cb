package dev.kantor.assembly;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javassist.Modifier;

/** The changes between two sets of jars that stop a program from linking or from compiling, as japicmp finds them. */
final class BreakingChanges {
    private BreakingChanges() {}

    /**
     * One line for each such change to a public or protected class or member.
     *
     * @param libraries the jars that the classes' supertypes may come from
     * @param promised which classes to compare, by name
     */
    static List<String> between(List<Path> before, List<Path> after, List<Path> libraries, Predicate<String> promised) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        libraries.forEach(jar -> options.getClassPathEntries().add(jar.toString()));
        List<JApiClass> types = new JarArchiveComparator(options).compare(archives(before), archives(after));
        return types.stream()
                .filter(type -> promised.test(type.getFullyQualifiedName()))
                .filter(type -> type.getOldClass()
                        .filter(old -> isVisible(old.getModifiers()))
                        .isPresent())
                .flatMap(BreakingChanges::in)
                .toList();
    }

    private static Stream<String> in(JApiClass type) {
        String name = type.getFullyQualifiedName();
        Stream<JApiBehavior> behaviours = Stream.concat(type.getConstructors().stream(), type.getMethods().stream());
        return Stream.of(
                        breaks(name, type),
                        breaks(name, type.getSuperclass()),
                        type.getInterfaces().stream().flatMap(each -> breaks(name, each)),
                        type.getFields().stream().flatMap(each -> breaks(name + "." + each.getName(), each)),
                        behaviours.flatMap(each -> Stream.concat(Stream.of(each), each.getParameters().stream())
                                .flatMap(part -> breaks(name + "." + each.getName(), part))),
                        type.getMethods().stream()
                                .flatMap(each -> breaks(name + "." + each.getName(), each.getReturnType())))
                .flatMap(lines -> lines)
                .distinct();
    }

    private static Stream<String> breaks(String name, JApiCompatibility element) {
        return element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .map(change -> name + ": " + change.getType());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static List<JApiCmpArchive> archives(List<Path> jars) {
        return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
    }
}
