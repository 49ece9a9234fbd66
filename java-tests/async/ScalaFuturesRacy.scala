// needs: scala
package ScalaFuturesRacy

import java.util.concurrent.Executors
import scala.concurrent._
import scala.concurrent.ExecutionContext.Implicits.global
import scala.concurrent.duration._

class Parcel { var weight = 0 }

object ScalaFuturesRacy {
  var early = 0
  def readsBeforeAwait(): Unit = {
    val result = Future { early += 1 } // expect data-race early
    println(early)
    Await.result(result, Duration.Inf)
  }

  var siblings = 0
  def registersTwice(): Unit = {
    val source = Future.successful(1)
    source.foreach(n => siblings += n) // expect data-race siblings
    source.onComplete(_ => siblings += 1)
  }

  var survivor = 0
  def failsEarly(): Unit = {
    val both = Future[Int] { throw new IllegalStateException }.zip(Future { survivor += 1 })
    Await.ready(both, Duration.Inf)
    println(survivor) // expect data-race survivor
  }

  var late = 0
  def givesUpWaiting(): Unit = {
    try Await.result(Future { late += 1 }, 1.millis) catch { case _: TimeoutException => }
    println(late) // expect data-race late
  }

  def keepsWhatItPromised(): Unit = {
    val promise = Promise[Parcel]()
    val parcel = new Parcel
    promise.future.foreach(received => println(received.weight))
    promise.success(parcel)
    parcel.weight = 1 // expect data-race weight
  }

  var pooled = 0
  def usesWidePool(): Unit = {
    val wide = ExecutionContext.fromExecutorService(Executors.newFixedThreadPool(2))
    Future { pooled += 1 }(wide) // expect data-race pooled
    Future { pooled += 1 }(wide)
    wide.shutdown()
  }

  var transformed = 0
  def transformsWithNoModel(): Unit = {
    Future(1).transform((n: Int) => transformed += n, (e: Throwable) => e)
    println(transformed) // expect data-race transformed
  }

  def main(args: Array[String]): Unit = args.length match {
    case 0 => usesWidePool()
    case 1 => readsBeforeAwait()
    case 2 => registersTwice()
    case 3 => failsEarly()
    case 4 => givesUpWaiting()
    case 5 => keepsWhatItPromised()
    case 6 => transformsWithNoModel()
  }
}
