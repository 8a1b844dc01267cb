package dev.kantor.orchestrator;

/**
 * One thing that {@code --auto} chose.
 *
 * @param option the option's name, without dashes
 * @param value its value, as it would be typed
 * @param reason words that follow "because"
 */
public record Choice(String option, String value, String reason) {}
