// Runs each public method of the test classes, in the folder that csharp.mk has filled.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;

static class Runner
{
    public static string BindingSource;

    static int Main(string[] arguments)
    {
        BindingSource = arguments[0];
        int passed = 0, failed = 0;
        foreach (Type suite in new[] { typeof(LayoutTests), typeof(ApiTests), typeof(LifetimeTests) })
        {
            foreach (MethodInfo test in suite.GetMethods(BindingFlags.Public | BindingFlags.Static))
            {
                try
                {
                    test.Invoke(null, null);
                    passed++;
                }
                catch (TargetInvocationException failure)
                {
                    Console.WriteLine($"{test.Name}: {failure.InnerException}");
                    failed++;
                }
            }
        }
        Console.WriteLine($"csharp: {passed} passed, {failed} failed");
        return failed == 0 && passed > 0 ? 0 : 1;
    }
}

static class Expect
{
    public static void That(bool holds, string what = "false", [CallerLineNumber] int line = 0)
    {
        if (!holds) throw new Exception($"line {line}: {what}");
    }

    public static void Equal<T>(T wanted, T got, [CallerLineNumber] int line = 0) =>
        That(EqualityComparer<T>.Default.Equals(wanted, got), $"wanted {wanted}, got {got}", line);

    public static void Same<T>(IEnumerable<T> wanted, IEnumerable<T> got, [CallerLineNumber] int line = 0) =>
        That(wanted.SequenceEqual(got), $"wanted {string.Join(" ", wanted)}, got {string.Join(" ", got)}", line);

    public static T Throws<T>(Action action, [CallerLineNumber] int line = 0) where T : Exception
    {
        try
        {
            action();
        }
        catch (T thrown) when (thrown.GetType() == typeof(T))
        {
            return thrown;
        }
        throw new Exception($"line {line}: no {typeof(T).Name}");
    }
}
