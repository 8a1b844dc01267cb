package dev.kantor.container;

import java.util.Collection;
import java.util.Set;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Limits the bundles that a starting bundle may be wired to. Felix by itself prefers a library that is already in use,
 * which is the old version.
 *
 * @param usable the bundles that have been neither replaced nor removed
 * @param standby those of them that another version hides; they are used only if nothing else fits
 */
record LibraryFilter(Set<Bundle> usable, Set<Bundle> standby) implements ResolverHook {
    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        candidates.removeIf(candidate ->
                owner(candidate).getBundleId() != Constants.SYSTEM_BUNDLE_ID && !usable.contains(owner(candidate)));
        if (!candidates.stream().allMatch(candidate -> standby.contains(owner(candidate)))) {
            candidates.removeIf(candidate -> standby.contains(owner(candidate)));
        }
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {}

    @Override
    public void end() {}

    private static Bundle owner(BundleCapability capability) {
        return capability.getRevision().getBundle();
    }
}
