package kotlinx.coroutines;

import hb.NoModel;

@NoModel
public interface CoroutineExceptionHandler {}
