using Microsoft.Data.Sqlite;

namespace ShipLoads.Storage.Runs;

/// <summary>Reads when each sample of a <see cref="StreamProgress.Retimed"/> stream was taken.</summary>
internal static class TimeReader
{
    /// <summary>s after the run's start; NaN where the record of a time is damaged, and in some gaps.</summary>
    public static double[] Read(RunDatabase database, int stream, int length)
    {
        double[] shifts = ReadShifts(database, stream, length);
        double[] times = new double[length];
        Array.Fill(times, double.NaN);
        foreach (StreamStretch stretch in database.ReadRows<StreamStretch>("stretch").Where(one => one.Stream == stream))
        {
            for (long i = Math.Max(0, stretch.First); i < Math.Min(stretch.End, length); i++)
            {
                times[i] = stretch.TimeOf(i >= stretch.ShiftedFrom ? i + shifts[i] : i);
            }
        }

        return times;
    }

    private static double[] ReadShifts(RunDatabase database, int stream, int length)
    {
        double[] shifts = new double[length];
        Array.Fill(shifts, double.NaN);
        long origin = SampleBlob.TailKey(stream, 0);
        try
        {
            using SqliteCommand command = database.Command(
                "SELECT count, checksum, data, id FROM shift WHERE id >= $0 AND id < $1", origin, origin + length);
            using SqliteDataReader row = command.ExecuteReader();
            while (row.Read())
            {
                long first = row.GetInt64(3) - origin;
                if (row.GetValue(0) is long count and > 0 && first >= 0 && count <= length - first)
                {
                    SampleReader.TryDecode(row, origin + first, shifts.AsSpan((int)first, (int)count));
                }
            }
        }
        catch (SqliteException error) when (RunDatabase.IsDamage(error))
        {
            // A damaged page ends the table here.
        }

        return shifts;
    }
}
