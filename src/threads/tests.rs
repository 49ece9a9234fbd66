//! Tests of the groups and the counts that the interpreter is given.

use crate::fixtures::Summarized;

#[test]
fn a_loop_sweeps_only_the_members_whose_indices_it_visits() {
    let summarized = Summarized::new(
        "public static void main(String[] args) throws Exception {
            Thread[] threads = new Thread[args.length];
            (threads[0] = new Thread()).start();
            for (int i = 1; i < args.length; i++) (threads[i] = new Thread()).start();
            for (int i = args.length - 1; i > 0; i--) threads[i].join();
            for (Thread thread : threads) thread.join();
        }",
    );
    let groups = summarized.aliases.groups[&summarized.node("main")]
        .iter()
        .filter(|it| it.begins_at.is_some() && !it.is_single());
    let mut sweeps: Vec<_> = groups.map(|group| (group.members[0].made_at, group.sweeps.len())).collect();
    sweeps.sort_unstable();
    assert_eq!(sweeps.into_iter().map(|it| it.1).collect::<Vec<_>>(), [1, 2]);
}

#[test]
fn a_count_is_balanced_only_if_it_is_no_less_than_the_sum_of_the_runs() {
    let summarized = Summarized::new(
        "public static void main(String[] args) throws Exception {
            int n = args.length;
            CountDownLatch exact = new CountDownLatch(n), tooSmall = new CountDownLatch(n - 1);
            CyclicBarrier roomy = new CyclicBarrier(n), crowded = new CyclicBarrier(n - 1);
            Callable<Integer> task = () -> { exact.countDown(); tooSmall.countDown(); return roomy.await() + crowded.await(); };
            for (int i = 1; i < n; i++) new Thread(() -> { try { task.call(); } catch (Exception e) { } }).start();
            task.call();
            exact.await();
            tooSmall.await();
        }",
    );
    let (aliases, main) = (&summarized.aliases, summarized.node("main"));
    let receivers = summarized.calls("main", "await").into_iter().map(|(_, args)| aliases.graph.set_of(main, args[0]));
    let balance = |latch| {
        let mut all = aliases.count_downs.balances.iter();
        all.find(|(wait, _)| aliases.graph.set_of(wait.node, crate::points_to::THIS) == latch).map(|(_, it)| it.fixed)
    };
    assert_eq!(receivers.map(balance).collect::<Vec<_>>(), [Some(1), None]);
    assert_eq!(aliases.parties.len(), 1);
}
