package dev.kantor.server;

import java.util.Locale;

/**
 * What the server takes and keeps.
 *
 * @param bodyBytes the largest table, as sent
 * @param unpackedBytes the largest table, once a .gz, .xlsx or Parquet file is unpacked
 * @param tables how many tables may be arriving, waiting or being fitted at once
 * @param results how many finished fits are kept
 * @param resultBytes how much room their files may take in all
 * @param idleMillis how long a connection may be silent
 */
record ServerLimits(long bodyBytes, long unpackedBytes, int tables, int results, long resultBytes, long idleMillis) {
    static final ServerLimits DEFAULT = new ServerLimits(256L << 20, 1L << 30, 8, 20, 4L << 30, 30_000);

    static String inWords(long bytes) {
        return bytes < 1 << 20
                ? String.format(Locale.ROOT, "%,d bytes", bytes)
                : String.format(Locale.ROOT, "%,d MB", bytes >> 20);
    }
}
