package dev.kantor.orchestrator;

import dev.kantor.api.Plugin;

/** A plugin, with the symbolic name and the version of the bundle that provides it. */
public record Installed<T extends Plugin>(T plugin, String bundle, String version) {}
